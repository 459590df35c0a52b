package org.phycache.deploy.plan;

import java.util.Optional;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.settings.Key;
import org.phycache.deploy.input.log.Trace;
import org.phycache.user.workload.Workloads;

/**
 * A trace as a run plays it. Under a warm start, the warm-up's part goes to the caches alone.
 *
 * @param rest what is emulated, after {@code skippedSlots}
 */
record PlayedTrace(Trace trace, TraceReplay whole, int skippedSlots, TraceReplay rest) {
  static PlayedTrace of(Trace trace, Scenario scenario, Workloads workloads) {
    TraceReplay whole = new TraceReplay(trace, workloads, 0);
    int skipped =
        scenario.cache().warm()
            ? scenario.length().warmUpSlots(within(scenario, whole), scenario.time())
            : 0;
    return new PlayedTrace(
        trace, whole, skipped, skipped == 0 ? whole : new TraceReplay(trace, workloads, skipped));
  }

  /** The slots in which the run gets its requests. */
  int requestSlots(Scenario scenario) {
    return within(scenario, rest);
  }

  /** Refuses a run without a duration that would be too long, with these slots after the trace. */
  void checkLength(Scenario scenario, long moreSlots, Key<?>... blamed) {
    if (scenario.length().slots().isEmpty() && rest.slots() + moreSlots > Timing.MAX_SLOTS) {
      throw scenario
          .settings()
          .blame(blamed)
          .bad(
              "makes the trace last more than " + Timing.MAX_SLOTS + " slots",
              "Raise workload.trace.speed, or set a duration.");
    }
  }

  /** A warning, if so many slots leave requests out. */
  Optional<String> cutShort(int slots) {
    int played = rest.firstRowFrom(slots);
    return played < trace.requests()
        ? Optional.of(
            "The run ends after %s of the trace's %s requests. Unset duration to replay them all."
                .formatted(played, trace.requests()))
        : Optional.empty();
  }

  private static int within(Scenario scenario, TraceReplay replay) {
    return (int) Math.min(replay.slots(), scenario.length().slots().orElse(Timing.MAX_SLOTS));
  }
}
