/** Who belongs where in a run's network, and what its library holds. */
@NullMarked
package org.phycache.common.network;

import org.jspecify.annotations.NullMarked;
