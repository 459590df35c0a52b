/** The content server: its two stages in a step, and the actors that host them. */
@NullMarked
package org.phycache.server;

import org.jspecify.annotations.NullMarked;
