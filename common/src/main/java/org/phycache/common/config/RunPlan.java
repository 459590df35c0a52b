package org.phycache.common.config;

import java.util.List;

/**
 * A scenario, with what only its workload can tell. It is all that a node needs to take part.
 *
 * @param requestSlots requests arrive in the slots before this one
 * @param maxSlots the run ends here, or once every request is answered after {@code requestSlots}
 * @param mostDemanded objects by falling total demand, as many as a cache holds
 * @param logsPackets whether nodes tell the conductor every hop
 */
public record RunPlan(
    Scenario scenario,
    int requestSlots,
    int maxSlots,
    int warmUpSlots,
    List<Integer> mostDemanded,
    boolean logsPackets) {
  public RunPlan(
      Scenario scenario,
      int requestSlots,
      int maxSlots,
      int warmUpSlots,
      List<Integer> mostDemanded) {
    this(scenario, requestSlots, maxSlots, warmUpSlots, mostDemanded, false);
  }

  public RunPlan withPacketLog() {
    return new RunPlan(scenario, requestSlots, maxSlots, warmUpSlots, mostDemanded, true);
  }
}
