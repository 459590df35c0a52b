package org.phycache.common.packet;

import org.phycache.model.Mode;

/**
 * The radio scheduler's order to send one buffered DP in {@code slot}, with so many other stations.
 */
public record Grant(Mode mode, long ticket, int slot, int shares, Gathered copies) {
  /** What the stations' reports add to the chunk's {@link Journey}, under the same names. */
  public record Gathered(int leftHub, int ready, int lastCell) {}
}
