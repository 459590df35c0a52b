package org.phycache.server.placement;

import java.util.List;

/** Every base station holds the objects of highest total demand, which is known beforehand. */
final class OfflinePlacement implements PlacementPolicy {
  private final List<Integer> mostDemanded;

  OfflinePlacement(List<Integer> mostDemanded) {
    this.mostDemanded = mostDemanded;
  }

  @Override
  public List<Integer> preload(StationView station) {
    return mostDemanded.subList(0, Math.min(station.capacity(), mostDemanded.size()));
  }

  @Override
  public List<Swap> plan(StationView station) {
    return List.of();
  }
}
