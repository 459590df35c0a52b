/** The one seam at which faults and latency act on the network. */
@NullMarked
package org.phycache.common.fault;

import org.jspecify.annotations.NullMarked;
