package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/**
 * A textbook cache: it admits what its own users have missed. Where only one object can be fetched
 * at a time, that is the latest miss. Where it may keep what passes, it admits all of that, and
 * fetches nothing.
 */
abstract class MissPlacement implements PlacementPolicy {
  private final IntLinkedOpenHashSet missed = new IntLinkedOpenHashSet();

  /** The slot of the latest plan, until the misses that it left are forgotten. */
  private int plannedSlot = -1;

  /** Makes room for each of these uncached objects in turn. */
  abstract List<Swap> admit(StationView station, Iterator<Integer> objects);

  /** A user of the cell has asked for any object. This comes before {@link #onHit}. */
  void onAsked(int object) {}

  /** A user of the cell has asked for a cached object. */
  void onHit(StationView station, int object) {}

  @Override
  public final List<Swap> plan(StationView station) {
    if (plannedSlot != station.slot() || station.keepsWhatPasses()) {
      forgetOldMisses();
    }
    plannedSlot = station.slot();
    Deque<Integer> latest = new ArrayDeque<>();
    long room = station.capacityBits();
    while (!station.keepsWhatPasses()
        && !missed.isEmpty()
        && latest.size() < station.maxAdmissions()
        && (room -= station.sizeBits(missed.lastInt())) >= 0) {
      latest.addFirst(missed.removeLastInt());
    }
    return admit(station, latest.iterator());
  }

  @Override
  public final Optional<Swap> onAtHand(StationView station, int object) {
    return admit(station, List.of(object).iterator()).stream().findFirst();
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
    if (user == station.cell()) {
      onAsked(object);
    }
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
