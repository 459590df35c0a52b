package org.phycache.server.placement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.phycache.common.packet.Admission;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/** Plans what a caller outside the emulator has asked for, and nothing else. */
final class ExternalPlacement implements PlacementPolicy {
  private final Deque<Swap> wanted = new ArrayDeque<>();

  void add(Admission admission) {
    wanted.add(Swap.replace(admission.victims(), admission.object()));
  }

  boolean isDone() {
    return wanted.isEmpty();
  }

  @Override
  public List<Swap> plan(StationView station) {
    List<Swap> swaps = new ArrayList<>();
    while (!wanted.isEmpty() && swaps.size() < station.maxAdmissions()) {
      swaps.add(wanted.removeFirst());
    }
    return swaps;
  }
}
