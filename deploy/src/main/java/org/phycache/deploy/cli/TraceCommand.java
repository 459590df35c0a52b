package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.deploy.input.log.Trace;
import org.phycache.deploy.input.log.TraceOptions;
import org.phycache.deploy.input.log.TraceReader;
import org.phycache.deploy.results.folder.TraceSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code phycache trace}. */
@Command(
    name = "trace",
    description = "Read a request trace and say what it holds.",
    footer = {
      "",
      "Example:",
      "  phycache trace views.csv --set workload.trace.columns.object=clip"
    })
final class TraceCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files, archives, folders or globs. Their requests are merged by time.")
  private List<Path> files = new ArrayList<>();

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    Settings settings = options.settings(null).withTrace(files, "FILE");
    Trace trace =
        TraceReader.read(TraceOptions.of(ScenarioReader.scenario(settings).values()).orElseThrow());
    settings.warnings().forEach(this::warn);
    trace.warnings().forEach(this::warn);
    print(json ? new TraceSummary(trace).json() : new TraceSummary(trace).table());
    return Main.DONE;
  }
}
