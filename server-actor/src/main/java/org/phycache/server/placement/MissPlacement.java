package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/**
 * A textbook cache: it admits what its own users have missed. Where only one object can be fetched
 * at a time, that is the latest miss.
 */
abstract class MissPlacement implements PlacementPolicy {
  private final IntLinkedOpenHashSet missed = new IntLinkedOpenHashSet();

  /** The slot of the latest plan, until the misses that it left are forgotten. */
  private int plannedSlot = -1;

  /** The cached objects, in order of eviction. */
  abstract Iterator<Integer> victims();

  /** A user of the cell has asked for a cached object. */
  void onHit(StationView station, int object) {}

  @Override
  public final List<Swap> plan(StationView station) {
    if (plannedSlot != station.slot()) {
      forgetOldMisses();
    }
    plannedSlot = station.slot();
    Deque<Integer> latest = new ArrayDeque<>();
    long room = station.capacityBits();
    while (!missed.isEmpty()
        && latest.size() < station.maxAdmissions()
        && (room -= station.sizeBits(missed.lastInt())) >= 0) {
      latest.addFirst(missed.removeLastInt());
    }
    return GreedySwaps.plan(station, latest.iterator(), victims(), 1, swap -> true);
  }

  @Override
  public final List<Integer> victimsOfShrinking(StationView station) {
    return station.toMakeRoom(victims());
  }

  private void forgetOldMisses() {
    if (plannedSlot >= 0) {
      missed.clear();
      plannedSlot = -1;
    }
  }

  @Override
  public final void onRequest(StationView station, int user, int object) {
    forgetOldMisses();
    if (user == station.cell() && station.holds(object)) {
      onHit(station, object);
    } else if (user == station.cell() && station.sizeBits(object) <= station.capacityBits()) {
      missed.addAndMoveToLast(object);
    }
  }

  @Override
  public void onAdmitted(StationView station, int object) {
    missed.remove(object);
  }
}
