package org.phycache.deploy.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.cluster.job.Traces;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.engine.host.StopSignals;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.deploy.results.Resumption;
import org.phycache.deploy.results.RunReport;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.RunFiles;
import org.phycache.deploy.results.folder.SummaryJson;
import org.phycache.deploy.results.folder.SummaryTable;
import org.phycache.deploy.results.page.Shell;
import org.phycache.error.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache run}. */
@Command(
    name = "run",
    description = "Run one scenario and print its results.",
    footer = {
      "",
      "Examples:",
      "  phycache run --set scheme=lfu --set workload.rate=19Mbps",
      "  phycache run --trace requests.csv --out results",
      "  phycache run --resume results --set duration=2000s"
    })
final class RunCommand implements Callable<Integer> {
  @Mixin private ScenarioFile file = new ScenarioFile();

  @Mixin private TraceOption trace = new TraceOption();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the results here, with report.html and its figures.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace earlier results in the --out folder.")
  private boolean force;

  @Option(
      names = "--packet-log",
      description = "Also write packets.jsonl, with every hop of every chunk.")
  private boolean packetLog;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  @Option(
      names = "--resume",
      paramLabel = "DIR",
      description = "Go on from where the run in this folder was stopped or saved.")
  private @Nullable Path resumed;

  @Mixin private JvmOptions jvms = new JvmOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    if (packetLog && out == null && resumed == null) {
      throw new BadInput("--packet-log", "the log has no folder to go to", "Add --out DIR.");
    }
    UnaryOperator<Settings> keys = base -> trace.over(file.keys(resumed).apply(base));
    Resumption saved = resumed == null ? null : Resumption.of(resumed, keys, new Traces()::read);
    PreparedRun run =
        saved != null ? saved.run() : Planner.prepare(Scenario.of(keys.apply(Settings.defaults())));
    run.warnings().forEach(terminal::warn);
    Path folder = out != null ? out : resumed;
    boolean inPlace = resumed != null && isSame(resumed, requireNonNull(folder));
    boolean logs =
        packetLog || (inPlace && Files.exists(requireNonNull(folder).resolve(RunFiles.PACKETS)));
    try (StopSignals signals = new StopSignals();
        RunFiles files =
            folder == null
                ? null
                : new RunFiles(
                    folder,
                    force || inPlace,
                    logs,
                    RunReport.publishedIn(folder, terminal::warn))) {
      RunResult result =
          emulate(
              logs ? run.with(RunPlan.Trait.LOGS_PACKETS) : run,
              saved,
              files != null ? files : frame -> {},
              signals);
      if (saved != null
          && result.summary().virtualSeconds() < run.scenario().time().seconds(saved.slot())) {
        terminal.note(
            "Stopped before the run had come back to where it was saved, so nothing is written.");
        return signals.exitStatus().orElse(Main.FAILED);
      }
      // First, so that a full disk does not cost the result.
      print(result);
      if (files != null) {
        files.publish(result, run.recording());
        if (!result.complete() && signals.exitStatus().isPresent()) {
          terminal.note(
              "Stopped. To go on: phycache run --resume " + Shell.quoted(requireNonNull(folder)));
        }
      }
      return result.complete() ? Main.DONE : signals.exitStatus().orElse(Main.DONE);
    }
  }

  private RunResult emulate(
      PreparedRun prepared, @Nullable Resumption saved, Run.Listener files, StopSignals signals) {
    int slots = Math.min(prepared.plan().maxSlots(), prepared.recording().endSlot());
    try (Host host = jvms.host(prepared.plan(), terminal::note);
        Progress progress = Progress.open(terminal.err(), "run", slots);
        Run run =
            new Run(
                host,
                prepared,
                Run.Listener.of(
                    files::onStep,
                    frame -> {
                      files.onFrame(frame);
                      progress.stepTo(frame.endSlot());
                    }))) {
      signals.onStop(run::stop);
      if (saved != null) {
        run.hurryUntil(saved.slot());
        run.advanceTo(saved.slot());
        if (run.slot() == saved.slot()) {
          saved.check(run).forEach(terminal::warn);
        }
      }
      run.advanceTo(slots);
      progress.stepTo(slots);
      return run.result();
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException absent) {
      return false;
    }
  }

  private void print(RunResult result) {
    result.warnings().forEach(terminal::warn);
    terminal.printResult(json ? Json.render(SummaryJson.of(result)) : SummaryTable.of(result));
  }
}
