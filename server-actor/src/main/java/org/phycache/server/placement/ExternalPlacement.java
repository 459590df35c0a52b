package org.phycache.server.placement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
    return take(station, station.maxAdmissions());
  }

  /** The first swaps, with any number of objects at hand and at most so many others. */
  List<Swap> take(StationView station, int fetches) {
    List<Swap> swaps = new ArrayList<>();
    Set<Integer> atHand = wanted.isEmpty() ? Set.of() : new HashSet<>(station.atHand());
    int left = fetches;
    while (!wanted.isEmpty()
        && ((!atHand.isEmpty() && atHand.remove(wanted.getFirst().admitted())) || left-- > 0)) {
      swaps.add(wanted.removeFirst());
    }
    return swaps;
  }
}
