package org.phycache.deploy.cli;

import java.nio.file.Path;
import org.phycache.deploy.study.sweep.SweepPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code phycache sweep}. */
@Command(
    name = "sweep",
    description = "Run a grid of scenarios with replications, and draw the results.")
final class SweepCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A scenario with a sweep block.")
  private Path file = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();
  @Mixin private StudyOptions study = new StudyOptions();

  @Option(
      names = "--list-external",
      description = "Run nothing, and print as JSON the runs whose policies are another program's.")
  private boolean listsExternal;

  @Override
  public Integer call() {
    SweepPlan plan = SweepPlan.ofSweep(options.settings(file));
    return listsExternal ? study.listExternal(plan, this) : study.carryOut(plan, this);
  }
}
