package org.phycache.deploy.plan;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.deploy.engine.input.FileShelf;
import org.phycache.deploy.engine.input.Input;
import org.phycache.deploy.engine.input.Recording;
import org.phycache.user.workload.Script;

/**
 * A run that has passed every check. Its script stays in this JVM, so only here is a trace read.
 *
 * @param plan with all the scenario's faults
 * @param objects how many objects the trace or the library has
 * @param chunksPerFrame what one frame requests: a trace's most, or a Poisson workload's mean
 */
public record PreparedRun(
    RunPlan plan,
    Script script,
    Recording recording,
    int objects,
    double chunksPerFrame,
    List<String> warnings) {
  public PreparedRun(RunPlan plan, double chunksPerFrame, List<String> warnings) {
    this(
        plan,
        Script.NONE,
        Recording.NONE,
        plan.scenario().library().objects(),
        chunksPerFrame,
        warnings);
  }

  public PreparedRun with(RunPlan other) {
    return new PreparedRun(other, script, recording, objects, chunksPerFrame, warnings);
  }

  public PreparedRun with(RunPlan.Trait trait) {
    return with(plan.with(trait));
  }

  public PreparedRun with(Recording other) {
    return new PreparedRun(
        other.served() ? plan.serving(new FileShelf(plan.catalog())) : plan,
        script,
        other,
        objects,
        chunksPerFrame,
        warnings);
  }

  /** What the actors start with. The faults reach them as {@link #amendments}, as a caller's do. */
  public RunPlan opening() {
    return scenario().faults().isEmpty()
        ? plan
        : plan.with(RunPlan.Trait.WATCHFUL)
            .under(Scenario.of(scenario().settings().withText("faults = []", "plan")));
  }

  public List<Input> amendments() {
    return scenario().faults().isEmpty()
        ? List.of()
        : List.of(Amendment.of(0, scenario().settings().under("faults")));
  }

  public Scenario scenario() {
    return plan.scenario();
  }
}
