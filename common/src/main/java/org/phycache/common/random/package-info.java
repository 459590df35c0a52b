/** Random streams, all derived from the scenario's seed. */
@NullMarked
package org.phycache.common.random;

import org.jspecify.annotations.NullMarked;
