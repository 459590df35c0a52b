/** How much of something is enough to meet a target. */
@NullMarked
package org.phycache.deploy.study.dimension;

import org.jspecify.annotations.NullMarked;
