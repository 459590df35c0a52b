/** Turns the nodes' reports into results. Nothing here steers the network. */
@NullMarked
package org.phycache.common.metrics;

import org.jspecify.annotations.NullMarked;
