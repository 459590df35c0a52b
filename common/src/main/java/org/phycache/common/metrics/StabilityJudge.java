package org.phycache.common.metrics;

import java.util.ArrayList;
import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.Report;
import org.phycache.model.Request;

/**
 * Follows the backlog of each cell and of all together. One that grows makes a run unstable. A
 * failed chunk was never served, so it stays in the backlog.
 */
public final class StabilityJudge implements Collector {
  /** In a shorter run, a small backlog says little. */
  private static final int MIN_STABLE_SECONDS = 20;

  private final class Backlog {
    private final BacklogTrend trend;
    private long requests;
    private long requested;
    private long delivered;
    private long failed;

    Backlog(long queues) {
      trend = new BacklogTrend(plan.requestSlots(), queues);
    }

    void add(Report.OfUser user) {
      for (Request request : user.requests()) {
        requested += plan.catalog().chunks(request);
      }
      requests += user.requests().size();
      delivered += user.deliveries().size();
      failed += user.failed().size();
    }

    void sample(int slot) {
      double perRequest = requests == 0 ? 1 : (double) requested / requests;
      trend.sample(
          slot, (requested - delivered) / perRequest, failed / perRequest, (double) requests);
    }
  }

  private final RunPlan plan;

  /** By cell, and last the network's. */
  private final List<Backlog> backlogs = new ArrayList<>();

  /**
   * {@code objectsPerUser} is how many queues a user's requests can fill, or 0 if that has no
   * bound.
   */
  public StabilityJudge(RunPlan plan, long objectsPerUser) {
    this.plan = plan;
    for (int cell = 0; cell < plan.topology().cells(); cell++) {
      backlogs.add(new Backlog(objectsPerUser * plan.topology().usersOf(cell).size()));
    }
    backlogs.add(new Backlog(objectsPerUser * plan.topology().users()));
  }

  @Override
  public void onStep(StepReports reports) {
    for (Report.OfUser user : reports.users()) {
      backlogs.get(plan.topology().cellOf(user.user())).add(user);
      backlogs.get(backlogs.size() - 1).add(user);
    }
  }

  @Override
  public void onFrame(FrameRow frame) {
    backlogs.forEach(backlog -> backlog.sample(frame.endSlot()));
  }

  Stability verdict() {
    List<Stability> verdicts = backlogs.stream().map(backlog -> backlog.trend.verdict()).toList();
    if (verdicts.contains(Stability.GROWING)) {
      return Stability.GROWING;
    }
    boolean tooShort = plan.scenario().time().seconds(plan.requestSlots()) < MIN_STABLE_SECONDS;
    return tooShort || verdicts.contains(Stability.UNKNOWN) ? Stability.UNKNOWN : Stability.STABLE;
  }
}
