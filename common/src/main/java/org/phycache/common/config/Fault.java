package org.phycache.common.config;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.phycache.common.network.Topology;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;

/**
 * One entry of {@code faults}.
 *
 * @param index its place in the list
 * @param users empty for all the users of its cells; likewise {@code clusters}
 * @param atHubs whether it strikes the links of those clusters' hubs, and not of the cells below
 * @param until the first slot after it, or {@link Integer#MAX_VALUE} if it lasts to the end
 */
public record Fault(
    int index,
    FaultKind kind,
    Set<Integer> cells,
    Set<Integer> users,
    Set<Integer> clusters,
    boolean atHubs,
    int from,
    int until,
    Effect effect) {
  /**
   * What a fault does while it lasts. A parameter that its kind does not take is 0 or false.
   *
   * @param bitsPerSlot a backhaul's reduced rate
   */
  public record Effect(
      double probability,
      double latencySlots,
      double jitterSlots,
      long bitsPerSlot,
      boolean losesCache) {}

  public boolean isActive(int slot) {
    return from <= slot && slot < until;
  }

  public boolean strikes(int user, int cell) {
    return cells.contains(cell) && (users.isEmpty() || users.contains(user));
  }

  /** Whether it strikes a cell itself, or else its hub. */
  public boolean isAt(int cell, boolean hub) {
    return atHubs == hub && cells.contains(cell);
  }

  public Fault endedBy(int slot) {
    return with(cells, Math.min(until, slot));
  }

  /** The sentence that says why it does nothing in a run, or nothing in some of its cells. */
  public Optional<String> whyIdle(RunPlan plan) {
    if (from >= plan.maxSlots()) {
      return Optional.of(
          "faults." + index + " starts after the run has ended, so it does nothing.");
    }
    Scenario scenario = plan.scenario();
    // A link that is made faster later may well be slowed by it.
    if (kind != FaultKind.BACKHAUL_RATE
        || scenario.changes().stream()
            .anyMatch(change -> change.slot() > 0 && change.find(Keys.BACKHAUL_RATE).isPresent())) {
      return Optional.empty();
    }
    long rate = effect.bitsPerSlot();
    long unharmed =
        cells.stream()
            .filter(
                cell ->
                    atHubs
                        ? rate >= scenario.hub().orElseThrow().bitsPerSlot()
                        : !plan.links().of(cell).isPresent()
                            && rate >= scenario.backhaul().bitsPerSlot(cell))
            .count();
    String result =
        unharmed == cells.size()
            ? ", so it does nothing"
            : " in " + unharmed + " of its cells, so it does nothing there";
    return Optional.of(
            "faults.%s.rate is not below %s.rate%s. A fault can only slow a link, so give a lower rate."
                .formatted(index, atHubs ? "hub" : "backhaul", result))
        .filter(why -> unharmed > 0);
  }

  Fault on(Topology topology, Settings settings) {
    check(users, topology.users(), "users", settings);
    check(clusters, topology.clusters().size(), atHubs ? "hubs" : "clusters", settings);
    Set<Integer> named =
        clusters.isEmpty()
            ? cells
            : cells.stream()
                .filter(cell -> clusters.contains(topology.clusterOf(cell).id()))
                .collect(Collectors.toUnmodifiableSet());
    return with(named, until);
  }

  private Fault with(Set<Integer> cells, int until) {
    return new Fault(index, kind, cells, users, clusters, atHubs, from, until, effect);
  }

  private void check(Set<Integer> named, int count, String key, Settings settings) {
    if (named.stream().anyMatch(each -> each >= count)) {
      throw settings
          .get("faults." + index + "." + key)
          .bad(
              "names one that the network does not have",
              "Give numbers from 0 to " + (count - 1) + ".");
    }
  }
}
