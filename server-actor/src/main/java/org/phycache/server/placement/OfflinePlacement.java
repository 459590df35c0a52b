package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.Sizes;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/**
 * Every base station holds the objects of a list that is made beforehand: by total demand, or
 * blindly.
 */
final class OfflinePlacement implements PlacementPolicy {
  private final List<Integer> mostDemanded;
  private @Nullable List<Integer> wanted;

  OfflinePlacement(List<Integer> mostDemanded) {
    this.mostDemanded = mostDemanded;
  }

  /** Holds the library's first objects, as far as they fit, and knows nothing of the demand. */
  static OfflinePlacement blind(RunPlan plan) {
    int objects =
        plan.catalog().sizes() instanceof Sizes.Listed listed
            ? listed.all().size()
            : plan.scenario().library().objects();
    IntList first = new IntArrayList();
    for (long room = plan.scenario().cache().largestBits(); room > 0 && first.size() < objects; ) {
      room -= plan.catalog().bits(first.size());
      first.add(first.size());
    }
    return new OfflinePlacement(first);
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
