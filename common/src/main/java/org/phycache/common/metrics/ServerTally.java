package org.phycache.common.metrics;

import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.Report;

/** Running sums of the server's reports. */
final class ServerTally {
  private long slots;
  private long clusterSlots;
  private long compSlots;
  private long placements;
  private double vipBitSlots;

  void add(StepReports reports) {
    slots += reports.step().slots();
    for (Report.OfServer server : reports.servers()) {
      clusterSlots += reports.step().slots();
      compSlots += server.compSlots();
      placements += server.placements();
      vipBitSlots += server.vipBitSlots();
    }
  }

  void add(ServerTally later) {
    slots += later.slots;
    clusterSlots += later.clusterSlots;
    compSlots += later.compSlots;
    placements += later.placements;
    vipBitSlots += later.vipBitSlots;
  }

  boolean isEmpty() {
    return slots == 0;
  }

  ServerFigures figures(RunPlan plan) {
    return new ServerFigures(
        (double) compSlots / clusterSlots,
        placements / plan.scenario().time().seconds((double) slots),
        plan.catalog().units(vipBitSlots / slots));
  }
}
