/** What viewers saw. */
@NullMarked
package org.phycache.common.metrics.video;

import org.jspecify.annotations.NullMarked;
