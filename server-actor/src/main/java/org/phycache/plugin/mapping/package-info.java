/** Plug-ins that give each Interest Packet its mode. This is a public API. */
@NullMarked
package org.phycache.plugin.mapping;

import org.jspecify.annotations.NullMarked;
