package org.phycache.deploy.launch;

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
 * @param chunksPerFrame what one frame requests: a trace's most, or a Poisson workload's mean
 * @param packetLog hears of every hop, if the plan logs packets
 */
public record PreparedRun(
    RunPlan plan,
    Script script,
    double chunksPerFrame,
    List<String> warnings,
    Consumer<Hop> packetLog) {
  PreparedRun(RunPlan plan, Script script, double chunksPerFrame, List<String> warnings) {
    this(plan, script, chunksPerFrame, warnings, hop -> {});
  }

  public PreparedRun loggingTo(Consumer<Hop> log) {
    return new PreparedRun(plan.withPacketLog(), script, chunksPerFrame, warnings, log);
  }

  /** How many steps' IPs, up to {@code most}, are a small part of the backlog limit. */
  int stepsThatFit(int most) {
    return (int)
        Math.max(1, Math.min(most, (double) BacklogLimit.of(scenario()) / 10 / chunksPerFrame));
  }

  public Scenario scenario() {
    return plan.scenario();
  }
}
