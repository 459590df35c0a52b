package org.phycache.server.placement;

import java.util.List;
import org.phycache.plugin.placement.StationView;

/**
 * The Adaptive Replacement Cache (Megiddo and Modha, 2003). Objects asked for once and those asked
 * for again each have a queue, and a list of their latest victims. A miss on such a ghost moves the
 * target size of the first queue, which is a real number. Where sizes differ, all lengths are in
 * bytes, and a ghost moves the target by its size.
 */
final class ArcPlacement extends QueuesPlacement {
  private final SizedQueue once = new SizedQueue();
  private final SizedQueue again = new SizedQueue();
  private final SizedQueue onceGhosts = new SizedQueue();
  private final SizedQueue againGhosts = new SizedQueue();
  private double targetUnits;
  private boolean wasOnceGhost;
  private boolean wasAgainGhost;

  @Override
  List<SizedQueue> queues() {
    return List.of(once, again);
  }

  @Override
  void onHit(StationView station, int object) {
    once.remove(object);
    again.add(object, station.sizeBits(object));
  }

  @Override
  void onMiss(StationView station, int object) {
    double size = units(station, station.sizeBits(object));
    double onceUnits = units(station, onceGhosts.bits());
    double againUnits = units(station, againGhosts.bits());
    wasOnceGhost = onceGhosts.remove(object);
    wasAgainGhost = againGhosts.remove(object);
    if (wasOnceGhost) {
      targetUnits =
          Math.min(
              units(station, station.capacityBits()),
              targetUnits + size * Math.max(1, againUnits / onceUnits));
    } else if (wasAgainGhost) {
      targetUnits = Math.max(0, targetUnits - size * Math.max(1, onceUnits / againUnits));
    }
  }

  @Override
  int evict(StationView station) {
    double length = units(station, once.bits());
    boolean fromOnce =
        again.isEmpty()
            || (!once.isEmpty()
                && (length > targetUnits || (wasAgainGhost && length == targetUnits)));
    return fromOnce ? once.passFirstTo(onceGhosts) : again.passFirstTo(againGhosts);
  }

  @Override
  void insert(StationView station, int object) {
    (wasOnceGhost || wasAgainGhost ? again : once).add(object, station.sizeBits(object));
    while (!onceGhosts.isEmpty() && once.bits() + onceGhosts.bits() > station.capacityBits()) {
      onceGhosts.removeFirst();
    }
    while (!againGhosts.isEmpty()
        && once.bits() + onceGhosts.bits() + again.bits() + againGhosts.bits()
            > 2 * station.capacityBits()) {
      againGhosts.removeFirst();
    }
  }

  private static double units(StationView station, long bits) {
    return (double) bits / (double) station.unitBits();
  }
}
