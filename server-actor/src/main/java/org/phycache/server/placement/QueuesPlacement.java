package org.phycache.server.placement;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/**
 * A textbook cache whose queues change as it looks for a victim. It evicts first, and then inserts.
 */
abstract class QueuesPlacement extends MissPlacement {
  /** Those that hold the cached objects. */
  abstract List<SizedQueue> queues();

  /** Comes before any eviction for an object. */
  void onMiss(StationView station, int object) {}

  /** Takes one object out of the queues. */
  abstract int evict(StationView station);

  abstract void insert(StationView station, int object);

  @Override
  final List<Swap> admit(StationView station, Iterator<Integer> objects) {
    List<Swap> swaps = new ArrayList<>();
    objects.forEachRemaining(
        object -> {
          onMiss(station, object);
          swaps.add(Swap.replace(makeRoom(station, station.sizeBits(object)), object));
          insert(station, object);
        });
    return swaps;
  }

  @Override
  public final List<Integer> victimsOfShrinking(StationView station) {
    return makeRoom(station, 0);
  }

  /** Most objects are in the queues already, but not those that it inherits. */
  @Override
  public final void onAdmitted(StationView station, int object) {
    super.onAdmitted(station, object);
    if (queues().stream().noneMatch(queue -> queue.contains(object))) {
      onMiss(station, object);
      insert(station, object);
    }
  }

  @Override
  public void onEvicted(StationView station, int object) {
    queues().forEach(queue -> queue.remove(object));
  }

  private List<Integer> makeRoom(StationView station, long bits) {
    List<Integer> victims = new ArrayList<>();
    while (queues().stream().mapToLong(SizedQueue::bits).sum() + bits > station.capacityBits()) {
      victims.add(evict(station));
    }
    return victims;
  }
}
