package org.phycache.common.metrics;

import org.phycache.common.config.RunPlan;

/** Running sums of the server's reports. */
final class ServerTally {
  private long slots;
  private long compSlots;
  private long placements;
  private double vipBitSlots;

  void add(StepReports reports) {
    slots += reports.step().slots();
    compSlots += reports.server().compSlots();
    placements += reports.server().placements();
    vipBitSlots += reports.server().vipBitSlots();
  }

  void add(ServerTally later) {
    slots += later.slots;
    compSlots += later.compSlots;
    placements += later.placements;
    vipBitSlots += later.vipBitSlots;
  }

  ServerFigures figures(RunPlan plan) {
    return new ServerFigures(
        (double) compSlots / slots,
        placements / plan.scenario().time().seconds((double) slots),
        plan.catalog().units(vipBitSlots / slots));
  }
}
