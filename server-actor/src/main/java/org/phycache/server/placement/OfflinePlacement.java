package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.Sizes;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/**
 * Every base station holds the objects of a list that is made beforehand: by total demand, blindly,
 * by its own cell's demand (femtocaching: Shanmugam et al., 2013), or by a draw of its own
 * (Błaszczyszyn and Giovanidis, 2015).
 */
final class OfflinePlacement implements PlacementPolicy {
  private final List<Integer> mostDemanded;
  private @Nullable Set<Integer> wanted;

  /** What it holds and does not want, after another policy or in a smaller cache. */
  private final Set<Integer> unwanted = new LinkedHashSet<>();

  OfflinePlacement(List<Integer> mostDemanded) {
    this.mostDemanded = mostDemanded;
  }

  /** Holds the library's first objects, as far as they fit, and knows nothing of the demand. */
  static OfflinePlacement blind(RunPlan plan) {
    int objects =
        plan.catalog().sizes() instanceof Sizes.Listed listed
            ? listed.all().size()
            : plan.catalog()
                .titles()
                .map(Sizes.Titles::objects)
                .orElse(plan.scenario().library().objects());
    IntList first = new IntArrayList();
    for (long room = plan.scenario().cache().largestBits(); room > 0 && first.size() < objects; ) {
      room -= plan.catalog().bits(first.size());
      first.add(first.size());
    }
    return new OfflinePlacement(first);
  }

  @Override
  public List<Integer> preload(StationView station) {
    return List.copyOf(wanted(station));
  }

  /** An object that no longer fits is passed over. */
  private Set<Integer> wanted(StationView station) {
    if (wanted == null) {
      wanted = new LinkedHashSet<>();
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

  /** Only a crash or a change leaves anything to fetch. */
  @Override
  public List<Swap> plan(StationView station) {
    if (station.size() - unwanted.size() == wanted(station).size()) {
      return List.of();
    }
    return GreedySwaps.plan(
        station,
        wanted(station).stream().filter(object -> !station.holds(object)).iterator(),
        unwanted.iterator(),
        1,
        swap -> true);
  }

  @Override
  public Optional<Swap> onAtHand(StationView station, int object) {
    return wanted(station).contains(object)
        ? GreedySwaps.plan(
                station, List.of(object).iterator(), unwanted.iterator(), 1, swap -> true)
            .stream()
            .findFirst()
        : Optional.empty();
  }

  @Override
  public List<Integer> victimsOfShrinking(StationView station) {
    return station.toMakeRoom(unwanted.iterator());
  }

  @Override
  public void onAdmitted(StationView station, int object) {
    if (!wanted(station).contains(object)) {
      unwanted.add(object);
    }
  }

  @Override
  public void onEvicted(StationView station, int object) {
    unwanted.remove(object);
  }
}
