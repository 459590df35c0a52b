package org.phycache.deploy.cli;

import java.util.concurrent.Callable;
import org.phycache.deploy.study.theory.CapacityAnswer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache theory capacity}. */
@Command(
    name = "capacity",
    description = "The largest stable rate per user under the offline placement.")
final class TheoryCapacityCommand implements Callable<Integer> {
  @Mixin private TheoryOptions options = new TheoryOptions();

  @Option(
      names = "--measure",
      description = "Also find the limit by emulation, in about four runs of 3000 s.")
  private boolean measure;

  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    CapacityAnswer capacity = new CapacityAnswer(options.settings(terminal), terminal::warn);
    if (measure) {
      capacity.measure(new TheoryRuns(terminal));
    }
    terminal.printResult(options.render(capacity.answer()));
    return Main.DONE;
  }
}
