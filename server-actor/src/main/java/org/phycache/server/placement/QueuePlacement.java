package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Iterator;
import org.phycache.plugin.placement.StationView;

/**
 * First In First Out, or Least Recently Used if a hit sends its object to the back of the queue.
 */
final class QueuePlacement extends OrderedPlacement {
  private final boolean renewsOnHit;
  private final IntLinkedOpenHashSet queue = new IntLinkedOpenHashSet();

  private QueuePlacement(boolean renewsOnHit) {
    this.renewsOnHit = renewsOnHit;
  }

  static QueuePlacement lru() {
    return new QueuePlacement(true);
  }

  static QueuePlacement fifo() {
    return new QueuePlacement(false);
  }

  @Override
  Iterator<Integer> victims() {
    return queue.iterator();
  }

  @Override
  void onHit(StationView station, int object) {
    if (renewsOnHit) {
      queue.addAndMoveToLast(object);
    }
  }

  @Override
  public void onAdmitted(StationView station, int object) {
    super.onAdmitted(station, object);
    queue.add(object);
  }

  @Override
  public void onEvicted(StationView station, int object) {
    queue.remove(object);
  }
}
