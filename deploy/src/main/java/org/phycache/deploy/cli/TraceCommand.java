package org.phycache.deploy.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.Text;
import org.phycache.user.trace.Trace;
import org.phycache.user.trace.TraceReader;
import org.phycache.user.trace.TraceSource;
import org.phycache.user.trace.ZipfFit;
import org.phycache.user.workload.WorkloadConfig;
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
final class TraceCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The trace: plain, gzip or zstd.")
  private Path file = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    Settings settings = options.settings(null).withTrace(file, "FILE");
    Trace trace =
        TraceReader.read(WorkloadConfig.read(Scenario.of(settings)).trace().orElseThrow());
    settings.warnings().forEach(terminal::warn);
    trace.warnings().forEach(terminal::warn);
    terminal.printResult(json ? asJson(trace) : asText(trace));
    return Main.DONE;
  }

  private static String asJson(Trace trace) {
    TraceSource source = trace.source();
    OptionalDouble skew = ZipfFit.skew(trace);
    ObjectNode result =
        Json.object().put("file_format", source.format()).put("compression", source.compression());
    result
        .putObject("columns")
        .put("time", source.columns().time())
        .put("user", source.columns().user())
        .put("object", source.columns().object());
    result
        .put("requests", trace.requests())
        .put("clients", trace.clients())
        .put("objects", trace.objects())
        .put("span_s", source.timed() ? Double.valueOf(trace.spanSeconds()) : null)
        .put("spread", source.spread())
        .put("zipf_skew", skew.isPresent() ? Double.valueOf(skew.getAsDouble()) : null);
    trace.warnings().forEach(result.putArray("warnings")::add);
    return Json.render(result);
  }

  private static String asText(Trace trace) {
    TraceSource source = trace.source();
    OptionalDouble skew = ZipfFit.skew(trace);
    String span =
        source.timed()
            ? Text.format("%,.3f s", trace.spanSeconds())
            : "no times: evenly spaced at workload.rate";
    return row("format", source.format())
        + row("compression", source.compression())
        + row("time from", source.columns().time())
        + row("user from", source.columns().user())
        + row("object from", source.columns().object())
        + row("requests", Text.format("%,d", trace.requests()))
        + row("clients", Text.format("%,d", trace.clients()))
        + row("objects", Text.format("%,d", trace.objects()))
        + row("span", span + (source.spread() ? ", spread within each whole second" : ""))
        + row("Zipf skew", skew.isPresent() ? Text.format("%.3f", skew.getAsDouble()) : "none")
        + row("warnings", Text.format("%d", trace.warnings().size()));
  }

  private static String row(String label, String value) {
    return Text.format("%-13s%s\n", label, value);
  }
}
