package org.phycache.server.placement;

import java.util.Iterator;
import java.util.List;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/** A textbook cache that can list its victims in order, without changing anything. */
abstract class OrderedPlacement extends MissPlacement {
  /** The cached objects, in order of eviction. */
  abstract Iterator<Integer> victims();

  @Override
  final List<Swap> admit(StationView station, Iterator<Integer> objects) {
    return GreedySwaps.plan(station, objects, victims(), 1, swap -> true);
  }

  @Override
  public final List<Integer> victimsOfShrinking(StationView station) {
    return station.toMakeRoom(victims());
  }
}
