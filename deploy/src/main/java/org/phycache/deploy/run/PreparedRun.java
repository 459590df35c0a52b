package org.phycache.deploy.run;

import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.BacklogLimit;
import org.phycache.common.protocol.Hop;
import org.phycache.user.workload.Script;

/**
 * A run that has passed every check. Its script stays in this JVM, so only here is a trace read.
 *
 * @param objects how many objects the trace or the library has
 * @param chunksPerFrame what one frame requests: a trace's most, or a Poisson workload's mean
 * @param packetLog hears of every hop, if the plan logs packets
 */
public record PreparedRun(
    RunPlan plan,
    Script script,
    Actions actions,
    int objects,
    double chunksPerFrame,
    List<String> warnings,
    Consumer<Hop> packetLog) {
  /** Enough for each stage to have a step to work on. It bounds what any mailbox holds. */
  private static final int OVERLAPPING_STEPS = 8;

  public PreparedRun(RunPlan plan, Script script, double chunksPerFrame, List<String> warnings) {
    this(
        plan,
        script,
        new Actions(),
        plan.scenario().library().objects(),
        chunksPerFrame,
        warnings,
        hop -> {});
  }

  PreparedRun with(RunPlan other) {
    return new PreparedRun(other, script, actions, objects, chunksPerFrame, warnings, packetLog);
  }

  PreparedRun with(Actions others) {
    return new PreparedRun(plan, script, others, objects, chunksPerFrame, warnings, packetLog);
  }

  public PreparedRun loggingTo(Consumer<Hop> log) {
    return new PreparedRun(
        plan.with(true, plan.recovers()), script, actions, objects, chunksPerFrame, warnings, log);
  }

  /** How many steps may be under way. Their IPs stay a small part of the backlog limit. */
  int stepsAtOnce() {
    boolean singly =
        Parts.of(plan).namesChunks() || plan.logsPackets() || scenario().time().pace().isPresent();
    return singly
        ? 1
        : (int)
            Math.max(
                1,
                Math.min(OVERLAPPING_STEPS, (double) BacklogLimit.of(plan) / 10 / chunksPerFrame));
  }

  public Scenario scenario() {
    return plan.scenario();
  }
}
