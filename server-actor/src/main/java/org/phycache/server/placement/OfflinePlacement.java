package org.phycache.server.placement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/** Every base station holds the objects of highest total demand, which is known beforehand. */
final class OfflinePlacement implements PlacementPolicy {
  private final List<Integer> mostDemanded;
  private @Nullable List<Integer> wanted;

  OfflinePlacement(List<Integer> mostDemanded) {
    this.mostDemanded = mostDemanded;
  }

  /** An object that no longer fits is passed over. */
  @Override
  public List<Integer> preload(StationView station) {
    if (wanted == null) {
      wanted = new ArrayList<>();
      long room = station.capacityBits();
      for (int object : mostDemanded) {
        if (station.sizeBits(object) <= room) {
          wanted.add(object);
          room -= station.sizeBits(object);
        }
      }
    }
    return wanted;
  }

  /** Only a crash leaves anything to fetch. */
  @Override
  public List<Swap> plan(StationView station) {
    if (station.size() == preload(station).size()) {
      return List.of();
    }
    return preload(station).stream()
        .filter(object -> !station.holds(object))
        .limit(station.maxAdmissions())
        .map(Swap::admit)
        .toList();
  }
}
