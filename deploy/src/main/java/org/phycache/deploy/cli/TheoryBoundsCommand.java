package org.phycache.deploy.cli;

import java.util.concurrent.Callable;
import org.phycache.deploy.study.theory.Answer;
import org.phycache.deploy.study.theory.BoundsAnswer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code phycache theory bounds}. */
@Command(
    name = "bounds",
    description = "Bounds on backlog and placement cost, beside a run at each of theory.prices.")
final class TheoryBoundsCommand implements Callable<Integer> {
  @Mixin private TheoryOptions options = new TheoryOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    Answer answer =
        BoundsAnswer.of(options.settings(terminal), terminal::warn, new TheoryRuns(terminal));
    terminal.printResult(options.render(answer));
    return Main.DONE;
  }
}
