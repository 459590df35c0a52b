package org.phycache.server.placement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;
import org.phycache.server.config.ControlConfig;

/**
 * Algorithm 1 of Liu, Lau, Ding and Yeh. It admits an object when its VIP count exceeds its
 * victim's by the threshold W gamma / (2 T r), which minimises the frame's drift plus penalty.
 *
 * <p>The paper leaves ties open. Here the victim among equal counts is the object with the fewest
 * requests in the whole network, and an object with a count of 0 is never admitted.
 */
final class VipPlacement implements PlacementPolicy {
  private final double threshold;

  VipPlacement(double threshold) {
    this.threshold = threshold;
  }

  /** W gamma / (2 T r), in objects. A cache that cannot be read is worth nothing. */
  static double threshold(RunPlan plan) {
    Scenario scenario = plan.scenario();
    ControlConfig control = ControlConfig.read(scenario);
    double readRate = plan.catalog().units((double) scenario.cache().readBitsPerSlot());
    double penalty = control.price() * control.cost();
    return readRate == 0
        ? Double.POSITIVE_INFINITY
        : penalty / (2.0 * scenario.time().frameSlots() * readRate);
  }

  @Override
  public List<Swap> plan(StationView station) {
    List<Integer> candidates = new ArrayList<>();
    List<Integer> cached = new ArrayList<>();
    for (int object : station.backlogged()) {
      (station.holds(object) ? cached : candidates).add(object);
    }
    if (candidates.isEmpty()) {
      return List.of();
    }
    // Both sorts are stable, so equal objects stay in order of their ids.
    Comparator<Integer> byBacklog = Comparator.comparingDouble(station::backlog);
    candidates.sort(byBacklog.reversed());
    cached.sort(byBacklog.thenComparingLong(station::networkRequests));
    List<Integer> victims = idleObjects(station, candidates.size());
    victims.addAll(cached);
    return GreedySwaps.plan(
        station,
        candidates.iterator(),
        victims.iterator(),
        swap -> gain(station, swap) >= threshold);
  }

  /** The first cached objects with a count of 0, in order of eviction. */
  private static List<Integer> idleObjects(StationView station, int most) {
    List<Integer> idle = new ArrayList<>();
    Iterator<Integer> cached = station.leastRequestedFirst();
    while (idle.size() < most && cached.hasNext()) {
      int object = cached.next();
      if (station.backlog(object) == 0) {
        idle.add(object);
      }
    }
    return idle;
  }

  private static double gain(StationView station, Swap swap) {
    double lost = swap.victim().isPresent() ? station.backlog(swap.victim().getAsInt()) : 0;
    return station.backlog(swap.admitted()) - lost;
  }
}
