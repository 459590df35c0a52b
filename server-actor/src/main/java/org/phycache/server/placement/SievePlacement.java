package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.phycache.plugin.placement.StationView;

/**
 * SIEVE (Zhang, Yang, Yue, Vigfusson and Rashmi, 2024). A hand walks from the oldest object to the
 * newest. It spares those that were hit since it last passed, and leaves them where they are.
 */
final class SievePlacement extends QueuesPlacement {
  private final IntSet visited = new IntOpenHashSet();

  /** All objects, oldest first, are those behind the hand and then those ahead of it. */
  private SizedQueue behind = new SizedQueue();

  private SizedQueue ahead = new SizedQueue();

  @Override
  List<SizedQueue> queues() {
    return List.of(behind, ahead);
  }

  @Override
  void onHit(StationView station, int object) {
    visited.add(object);
  }

  @Override
  void insert(StationView station, int object) {
    visited.remove(object);
    ahead.add(object, station.sizeBits(object));
  }

  @Override
  int evict(StationView station) {
    for (wrap(); visited.remove(ahead.first()); wrap()) {
      ahead.passFirstTo(behind);
    }
    int victim = ahead.removeFirst();
    wrap();
    return victim;
  }

  private void wrap() {
    if (ahead.isEmpty()) {
      ahead = behind;
      behind = new SizedQueue();
    }
  }
}
