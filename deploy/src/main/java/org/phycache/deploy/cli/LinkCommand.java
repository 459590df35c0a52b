package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.deploy.input.link.LinkTraceFile;
import org.phycache.deploy.results.folder.LinkSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code phycache link}. */
@Command(
    name = "link",
    description = "Read a recorded link and say how it is understood.",
    footer = {"", "Example:", "  phycache link drive.csv --set backhaul.trace-units.rate=kbps"})
final class LinkCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A file as for backhaul.trace.")
  private Path file = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    Settings settings =
        options.settings(null).with(Keys.BACKHAUL_TRACE.set(file.toString(), "FILE"));
    List<String> warnings = new ArrayList<>(settings.warnings());
    LinkSummary summary =
        new LinkSummary(
            LinkTraceFile.read(file, ScenarioReader.scenario(settings).values(), warnings::add),
            warnings);
    warnings.forEach(this::warn);
    print(json ? summary.json() : summary.table());
    return Main.DONE;
  }
}
