/** The video player, its bitrate rules, and the titles that it plays. */
@NullMarked
package org.phycache.user.video;

import org.jspecify.annotations.NullMarked;
