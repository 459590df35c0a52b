package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.OptionalDouble;
import org.phycache.plugin.placement.StationView;

/** Least Frequently Used. It swaps only for a strictly higher count. */
final class LfuPlacement extends RankedPlacement {
  private final boolean networkWide;
  private final Int2DoubleOpenHashMap scores = new Int2DoubleOpenHashMap();

  private LfuPlacement(boolean networkWide) {
    this.networkWide = networkWide;
  }

  static LfuPlacement byOwnCell() {
    return new LfuPlacement(false);
  }

  static LfuPlacement byAllUsers() {
    return new LfuPlacement(true);
  }

  @Override
  OptionalDouble score(int object) {
    return scores.containsKey(object)
        ? OptionalDouble.of(scores.get(object))
        : OptionalDouble.empty();
  }

  @Override
  boolean heeds(StationView station, int cell) {
    return networkWide || cell == station.cell();
  }

  @Override
  void count(StationView station, int cell, int object) {
    scores.addTo(object, 1);
  }

  @Override
  boolean isWorthIt(StationView station, double admitted, OptionalDouble victim) {
    return admitted > victim.orElse(0);
  }
}
