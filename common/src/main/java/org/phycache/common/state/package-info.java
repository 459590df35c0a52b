/** Writes what a node remembers into bytes, and lays those over a new node of the same plan. */
@NullMarked
package org.phycache.common.state;

import org.jspecify.annotations.NullMarked;
