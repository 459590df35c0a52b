/** Virtual time, which advances a step at a time. */
@NullMarked
package org.phycache.common.time;

import org.jspecify.annotations.NullMarked;
