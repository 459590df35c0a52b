/** The schemes, and the settings that several parts of the server share. */
@NullMarked
package org.phycache.server.config;

import org.jspecify.annotations.NullMarked;
