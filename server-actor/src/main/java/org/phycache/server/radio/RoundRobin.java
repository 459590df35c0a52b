package org.phycache.server.radio;

import org.phycache.common.network.Topology;
import org.phycache.common.settings.Keys;
import org.phycache.model.Mode;

/** Puts forward the next id after the one that the cell last served in that mode. */
@SuppressWarnings("EnumOrdinal") // Modes index arrays that stay in this class.
final class RoundRobin implements UserScheduler {
  private final int[][] next = new int[Mode.values().length][Keys.MAX_CLUSTER_SIZE];

  @Override
  public double priority(int slot, Mode mode, int member, int user, double weight) {
    return -Math.floorMod(user - next[mode.ordinal()][member], Topology.MAX_USERS);
  }

  @Override
  public void onServed(int slot, Mode mode, int member, int user, long bits) {
    next[mode.ordinal()][member] = user + 1;
  }
}
