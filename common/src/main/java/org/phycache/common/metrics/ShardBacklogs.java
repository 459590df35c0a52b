package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StepReports;
import org.phycache.model.Request;

/** Follows the backlog of each user while it is in one shard, for as long as requests arrive. */
final class ShardBacklogs {
  private final RunPlan plan;
  private final Int2ObjectMap<BacklogSums> users = new Int2ObjectOpenHashMap<>();

  /**
   * By the cell in which the users began. A backlog counts a request by the share of its chunks
   * that are missing. But backpressure can hold back just the last chunk of many, so these count
   * each request whole.
   */
  private final Int2ObjectMap<BacklogSums> cells = new Int2ObjectOpenHashMap<>();

  ShardBacklogs(RunPlan plan) {
    this.plan = plan;
  }

  /**
   * The end of the last frame that is sampled, once the slots before {@code slot} have been run.
   */
  static int sampledUntil(RunPlan plan, int slot) {
    int last = Math.min(slot, plan.requestSlots());
    return last == plan.maxSlots() ? last : last - last % plan.scenario().time().frameSlots();
  }

  static BacklogSums empty(RunPlan plan) {
    return new BacklogSums(plan.stabilitySlots(), plan.scenario().time().frameSlots());
  }

  void add(StepReports reports) {
    if (reports.step().from() >= sampledUntil(plan, plan.maxSlots())) {
      return;
    }
    int frameStart = sampledUntil(plan, reports.step().from());
    for (Report.OfUser report : reports.users()) {
      if (!report.requests().isEmpty()
          || !report.receipts().isEmpty()
          || !report.failed().isEmpty()) {
        BacklogSums own = held(users, report.user(), frameStart);
        BacklogSums whole = held(cells, plan.topology().cellOf(report.user()), frameStart);
        for (Request request : report.requests()) {
          own.request(plan.catalog().chunks(request));
          whole.request(1);
        }
        own.settle(report.delivered(), report.failed().size());
        whole.settle(report.finished().size(), 0);
      }
    }
  }

  Snapshot.Backlogs snapshot(int slot) {
    int until = sampledUntil(plan, slot);
    users.values().forEach(sums -> sums.holdUntil(until));
    cells.values().forEach(sums -> sums.holdUntil(until));
    return new Snapshot.Backlogs(Mergeable.listed(users), Mergeable.listed(cells));
  }

  private BacklogSums held(Int2ObjectMap<BacklogSums> all, int id, int until) {
    BacklogSums sums = all.get(id);
    if (sums == null) {
      sums = empty(plan);
      all.put(id, sums);
    }
    sums.holdUntil(until);
    return sums;
  }
}
