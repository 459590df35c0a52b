package org.phycache.deploy.cli;

import org.phycache.deploy.study.paper.ClaimMap;
import org.phycache.deploy.study.paper.Reproduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache reproduce}. */
@Command(name = "reproduce", description = "Draw the paper's figures, and test its claims.")
final class ReproduceCommand extends Subcommand {
  @Option(names = "--quick", description = "Fewer points, shorter runs and fewer replications.")
  private boolean quick;

  @Option(
      names = "--map",
      description =
          "Test the claims over the choices that the paper leaves open, and in real networks.")
  private boolean map;

  @Mixin private StudyOptions study = new StudyOptions();

  @Override
  public Integer call() {
    return study.carryOut(map ? ClaimMap.plan(quick) : Reproduction.plan(quick), this);
  }
}
