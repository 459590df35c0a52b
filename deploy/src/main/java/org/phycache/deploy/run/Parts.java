package org.phycache.deploy.run;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.fault.FaultSeam;
import org.phycache.common.link.Departures;
import org.phycache.common.metrics.DistinctChunks;
import org.phycache.common.metrics.InFlight;
import org.phycache.common.protocol.Node;
import org.phycache.server.recovery.Recovery;
import org.phycache.server.recovery.RetryRecovery;
import org.phycache.server.scheduler.ReadyTracker;
import org.phycache.user.RetrySchedule;

/**
 * The one choice that faults and handovers make: between the plain parts of a run and those that
 * recover. The latter lie dormant until something is lost, so without a fault they give the same
 * digest.
 *
 * @param hasSeam whether a node's messages pass a {@link FaultSeam}
 * @param namesChunks whether nodes name their chunks at each frame's end. Steps then run one by
 *     one, since what a user sends depends on what it got in the frame before.
 */
public record Parts(
    Function<ReadyTracker, Recovery> recovery,
    RetrySchedule retries,
    Departures departures,
    Predicate<Node> hasSeam,
    Supplier<InFlight> inFlight,
    boolean namesChunks) {
  public static Parts of(RunPlan plan) {
    Scenario scenario = plan.scenario();
    if (plan.recovers()) {
      return new Parts(
          tracker -> new RetryRecovery(scenario, tracker.cluster(), tracker),
          scenario.time()::frameStartFrom,
          Departures.told(plan.topology()),
          node -> true,
          () -> new DistinctChunks(plan.topology()),
          true);
    }
    return new Parts(
        tracker -> Recovery.NONE,
        RetrySchedule.NEVER,
        Departures.UNTOLD,
        node -> node.role() == Node.Role.LINK && scenario.backhaul().latencySlots() > 0,
        () -> InFlight.BY_COUNT,
        false);
  }
}
