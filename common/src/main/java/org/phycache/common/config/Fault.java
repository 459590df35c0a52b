package org.phycache.common.config;

import java.util.Set;
import java.util.stream.Collectors;
import org.phycache.common.network.Topology;
import org.phycache.common.settings.Settings;

/**
 * One entry of {@code faults}. A parameter that its kind does not take is 0 or false.
 *
 * @param index its place in the list
 * @param users empty for all the users of its cells; likewise {@code clusters}
 * @param atHubs whether it strikes the links of those clusters' hubs, and not of the cells below
 * @param until the first slot after it, or {@link Integer#MAX_VALUE} if it lasts to the end
 * @param bitsPerSlot a backhaul's reduced rate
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
    double probability,
    double latencySlots,
    double jitterSlots,
    long bitsPerSlot,
    boolean losesCache) {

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
    return new Fault(
        index,
        kind,
        cells,
        users,
        clusters,
        atHubs,
        from,
        until,
        probability,
        latencySlots,
        jitterSlots,
        bitsPerSlot,
        losesCache);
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
