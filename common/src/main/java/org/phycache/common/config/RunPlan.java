package org.phycache.common.config;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.ServedFiles;
import org.phycache.common.network.Topology;

/**
 * A scenario, with what only its planning can tell. It is all that a node needs to take part.
 *
 * @param requestSlots requests arrive in the slots before this one
 * @param maxSlots the run ends here, or once every request is answered after {@code requestSlots}
 * @param mostDemanded objects by falling total demand, as many as a cache holds
 * @param logsPackets whether nodes tell the conductor every hop
 * @param recovers whether the run is made of the parts that recover from faults. Handovers need
 *     them too, since they discard copies
 */
public record RunPlan(
    Scenario scenario,
    Topology topology,
    Catalog catalog,
    int requestSlots,
    int maxSlots,
    int warmUpSlots,
    List<Integer> mostDemanded,
    boolean logsPackets,
    boolean recovers) {
  /** A run without end or warm-up, with one user in each cell. */
  public static RunPlan of(Scenario scenario) {
    return of(scenario, Topology.onePerCell(scenario.cells()), LongList.of());
  }

  /** {@code traceBits} has the sizes of a trace's objects, if the scenario uses them. */
  public static RunPlan of(Scenario scenario, Topology topology, LongList traceBits) {
    return new RunPlan(
        scenario.on(topology),
        topology,
        scenario.library().catalog(scenario.seed(), traceBits),
        Timing.MAX_SLOTS,
        Timing.MAX_SLOTS,
        0,
        List.of(),
        false,
        !scenario.faults().isEmpty() || scenario.network().moves());
  }

  /** For a run with real clients, or its replay. Faults may be added to it between steps. */
  public RunPlan serving(ServedFiles files) {
    return with(scenario.with(new CopyOnWriteArrayList<>(scenario.faults())), catalog.with(files))
        .with(logsPackets, true);
  }

  /** The same plan, with a scenario that differs only in its faults or its length. */
  public RunPlan under(Scenario other) {
    return with(other.on(topology), catalog);
  }

  private RunPlan with(Scenario scenario, Catalog catalog) {
    return new RunPlan(
        scenario,
        topology,
        catalog,
        requestSlots,
        maxSlots,
        warmUpSlots,
        mostDemanded,
        logsPackets,
        recovers);
  }

  public RunPlan lasting(int requestSlots, int maxSlots, int warmUpSlots) {
    return new RunPlan(
        scenario,
        topology,
        catalog,
        requestSlots,
        maxSlots,
        warmUpSlots,
        mostDemanded,
        logsPackets,
        recovers);
  }

  public RunPlan withMostDemanded(List<Integer> objects) {
    return new RunPlan(
        scenario,
        topology,
        catalog,
        requestSlots,
        maxSlots,
        warmUpSlots,
        objects,
        logsPackets,
        recovers);
  }

  public RunPlan with(boolean logsPackets, boolean recovers) {
    return new RunPlan(
        scenario,
        topology,
        catalog,
        requestSlots,
        maxSlots,
        warmUpSlots,
        mostDemanded,
        logsPackets,
        recovers);
  }
}
