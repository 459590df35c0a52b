package org.phycache.server.placement;

import java.util.OptionalDouble;
import org.phycache.plugin.placement.StationView;

/** Least Frequently Used. It swaps only for a strictly higher count. */
final class LfuPlacement extends RankedPlacement {
  private final boolean networkWide;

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
  OptionalDouble rescore(StationView station, int user, OptionalDouble count) {
    return networkWide || user == station.cell() ? OptionalDouble.of(count.orElse(0) + 1) : count;
  }

  @Override
  boolean isWorthIt(StationView station, double admitted, OptionalDouble victim) {
    return admitted > victim.orElse(0);
  }
}
