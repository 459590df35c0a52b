package org.phycache.deploy.cli;

import java.nio.file.Path;
import org.phycache.deploy.study.dimension.Dimensioning;
import org.phycache.deploy.study.dimension.Findings;
import org.phycache.deploy.study.report.DimensionReport;
import org.phycache.deploy.study.sweep.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code phycache dimension}. */
@Command(name = "dimension", description = "Find the value of a key at which a target is just met.")
final class DimensionCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A scenario with a dimension block.")
  private Path file = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();
  @Mixin private StudyOptions study = new StudyOptions();

  @Option(names = "--json", description = "Print the answers as JSON.")
  private boolean json;

  @Option(
      names = "--list-external",
      description =
          "Run nothing, and print as JSON the next runs whose policies are another program's.")
  private boolean listsExternal;

  @Override
  public Integer call() {
    Dimensioning plan = new Dimensioning(options.settings(file));
    return listsExternal
        ? study.listExternal(plan, this)
        : study.carryOut(plan, this, this::report);
  }

  private void report(Results results) {
    Findings findings = new Findings(results);
    print(json ? findings.json() : DimensionReport.text(findings));
    DimensionReport.warnings(findings).forEach(this::warn);
  }
}
