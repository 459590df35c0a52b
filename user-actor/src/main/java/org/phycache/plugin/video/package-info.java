/** Bitrate rules of your own, for users who watch video. This is a public API. */
@NullMarked
package org.phycache.plugin.video;

import org.jspecify.annotations.NullMarked;
