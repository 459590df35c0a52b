/** Titles, and the playing of one, as both a player and the measurements see it. */
@NullMarked
package org.phycache.common.video;

import org.jspecify.annotations.NullMarked;
