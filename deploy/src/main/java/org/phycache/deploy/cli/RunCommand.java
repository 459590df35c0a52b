package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.deploy.results.RunReport;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.RunFiles;
import org.phycache.deploy.results.folder.SummaryJson;
import org.phycache.deploy.results.folder.SummaryTable;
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
      "  phycache run --trace requests.csv --out results"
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

  @Mixin private JvmOptions jvms = new JvmOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    if (packetLog && out == null) {
      throw new BadInput("--packet-log", "the log has no folder to go to", "Add --out DIR.");
    }
    PreparedRun run = Planner.prepare(Scenario.of(trace.over(file.settings())));
    run.warnings().forEach(terminal::warn);
    if (out == null) {
      print(emulate(run, frame -> {}));
      return Main.DONE;
    }
    try (RunFiles files =
        new RunFiles(out, force, packetLog, RunReport.publishedIn(out, terminal::warn))) {
      RunResult result = emulate(packetLog ? run.with(RunPlan.Trait.LOGS_PACKETS) : run, files);
      // First, so that a full disk does not cost the result.
      print(result);
      files.publish(result, run.recording());
    }
    return Main.DONE;
  }

  private RunResult emulate(PreparedRun run, Run.Listener files) {
    try (Host host = jvms.host(run.plan(), terminal::note);
        Progress progress = Progress.open(terminal.err(), "run", run.plan().maxSlots())) {
      RunResult result =
          Run.toEnd(
              host,
              run,
              Run.Listener.of(
                  files::onStep,
                  frame -> {
                    files.onFrame(frame);
                    progress.stepTo(frame.endSlot());
                  }));
      progress.stepTo(run.plan().maxSlots());
      return result;
    }
  }

  private void print(RunResult result) {
    result.warnings().forEach(terminal::warn);
    terminal.printResult(json ? Json.render(SummaryJson.of(result)) : SummaryTable.of(result));
  }
}
