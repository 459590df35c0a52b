package org.phycache.common.metrics;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;

/**
 * Follows the backlog of each user and of all together. One that grows makes a run unstable. A
 * failed chunk was never served, so it stays in the backlog.
 */
final class StabilityJudge {
  /** In a shorter run, a small backlog says little. */
  private static final int MIN_STABLE_SECONDS = 20;

  private final RunPlan plan;
  private final BacklogTrend network;
  private final List<BacklogTrend> users;

  StabilityJudge(RunPlan plan) {
    this.plan = plan;
    Scenario scenario = plan.scenario();
    // A trace has no fixed set of objects whose queues could fill up.
    long queues =
        scenario.workload().trace().isPresent()
            ? 0
            : Math.min(scenario.workload().subset(), scenario.library().objects());
    network = new BacklogTrend(plan.requestSlots(), queues * scenario.cells());
    users =
        Stream.generate(() -> new BacklogTrend(plan.requestSlots(), queues))
            .limit(plan.scenario().cells())
            .toList();
  }

  void sample(int slot, Accounts accounts) {
    double chunksPerObject = plan.scenario().library().chunksPerObject();
    long undelivered = 0;
    for (int user = 0; user < users.size(); user++) {
      undelivered += accounts.undelivered(user);
      users
          .get(user)
          .sample(
              slot,
              accounts.undelivered(user) / chunksPerObject,
              accounts.failed(user) / chunksPerObject,
              (double) accounts.requests(user));
    }
    network.sample(
        slot,
        undelivered / chunksPerObject,
        accounts.chunks().failed() / chunksPerObject,
        (double) accounts.requests());
  }

  Stability verdict() {
    Set<Stability> verdicts = EnumSet.of(network.verdict());
    users.forEach(user -> verdicts.add(user.verdict()));
    if (verdicts.contains(Stability.GROWING)) {
      return Stability.GROWING;
    }
    boolean tooShort = plan.scenario().time().seconds(plan.requestSlots()) < MIN_STABLE_SECONDS;
    return tooShort || verdicts.contains(Stability.UNKNOWN) ? Stability.UNKNOWN : Stability.STABLE;
  }
}
