package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Summary;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.deploy.study.theory.Answer;
import org.phycache.deploy.study.theory.BoundsAnswer;
import org.phycache.deploy.study.theory.CapacityAnswer;
import org.phycache.deploy.study.theory.DofAnswer;
import org.phycache.deploy.study.theory.DofPlots;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache theory}. */
@Command(
    name = "theory",
    description = "Compute what the paper's theorems say of a scenario.",
    subcommands = {
      TheoryCommand.Dof.class,
      TheoryCommand.Capacity.class,
      TheoryCommand.Bounds.class
    })
final class TheoryCommand {
  /** What every analysis takes and does. */
  abstract static class Analysis extends Subcommand {
    @Mixin private ScenarioOptions.WithFile file = new ScenarioOptions.WithFile();

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    abstract Answer answer(Settings settings);

    @Override
    public Integer call() {
      Settings settings = file.settings();
      settings.warnings().forEach(this::warn);
      print(answer(settings).render(json));
      return Main.DONE;
    }

    /** Runs a scenario in this JVM, and shows its progress. */
    Summary emulate(String name, Scenario scenario, Consumer<FrameRow> frames) {
      PreparedRun run = Planner.prepare(scenario);
      note("Running at " + name + ".");
      try (Emulator emulator = new Emulator(Runtime.getRuntime().availableProcessors());
          Progress progress = progress(name, run.plan().maxSlots())) {
        return Run.toEnd(
                emulator, run, frames.andThen(frame -> progress.stepTo(frame.endSlot()))::accept)
            .summary();
      }
    }
  }

  @Command(
      name = "dof",
      description = "The largest degrees of freedom per user, and whether a demand can be carried.",
      footer = {"", "Example:", "  phycache theory dof --set theory.backhaul-dof=0.7 --out dof"})
  static final class Dof extends Analysis {
    @Option(
        names = "--out",
        paramLabel = "DIR",
        description = "Plot the DoF against backhaul, cache size and skew here.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace earlier results in the --out folder.")
    private boolean force;

    @Override
    Answer answer(Settings settings) {
      DofAnswer dof = DofAnswer.read(settings);
      Answer answer = dof.answer();
      if (out != null) {
        DofPlots.write(dof, answer, out, force, settings.files(), this::warn);
      }
      return answer;
    }
  }

  @Command(
      name = "capacity",
      description = "The largest stable rate per user under the offline placement.")
  static final class Capacity extends Analysis {
    @Option(
        names = "--measure",
        description = "Also find the limit by emulation, in about four runs of 3000 s.")
    private boolean measure;

    @Override
    Answer answer(Settings settings) {
      CapacityAnswer capacity = new CapacityAnswer(settings, this::warn);
      if (measure) {
        capacity.measure(this::emulate);
      }
      return capacity.answer();
    }
  }

  @Command(
      name = "bounds",
      description = "Bounds on backlog and placement cost, beside a run at each of theory.prices.")
  static final class Bounds extends Analysis {
    @Override
    Answer answer(Settings settings) {
      return BoundsAnswer.of(settings, this::warn, this::emulate);
    }
  }
}
