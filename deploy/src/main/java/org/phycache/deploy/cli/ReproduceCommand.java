package org.phycache.deploy.cli;

import java.util.concurrent.Callable;
import org.phycache.deploy.study.paper.Reproduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache reproduce}. */
@Command(name = "reproduce", description = "Draw the paper's figures, and test its claims.")
final class ReproduceCommand implements Callable<Integer> {
  @Option(names = "--quick", description = "Fewer points, shorter runs and three replications.")
  private boolean quick;

  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    return study.carryOut(Reproduction.plan(quick), terminal);
  }
}
