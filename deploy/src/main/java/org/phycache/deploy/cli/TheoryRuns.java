package org.phycache.deploy.cli;

import java.util.function.Consumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Summary;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.deploy.study.theory.ScenarioRunner;

/** Runs a theory command's scenarios in this JVM, and shows their progress. */
record TheoryRuns(Terminal terminal) implements ScenarioRunner {
  @Override
  public Summary run(String name, Scenario scenario, Consumer<FrameRow> frames) {
    PreparedRun run = Planner.prepare(scenario);
    terminal.note("Running at " + name + ".");
    try (Emulator emulator = new Emulator(Runtime.getRuntime().availableProcessors());
        Progress progress = Progress.open(terminal.err(), name, run.plan().maxSlots())) {
      return Run.toEnd(
              emulator, run, frames.andThen(frame -> progress.stepTo(frame.endSlot()))::accept)
          .summary();
    }
  }
}
