/** Everything that starts, spreads and records a run. */
@NullMarked
package org.phycache.deploy;

import org.jspecify.annotations.NullMarked;
