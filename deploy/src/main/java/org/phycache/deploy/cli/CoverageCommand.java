package org.phycache.deploy.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.deploy.study.coverage.Coverage;
import org.phycache.deploy.study.coverage.CoverageFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache coverage}. */
@Command(
    name = "coverage",
    description =
        "Drop users without traffic, and give the distributions of their gain, SINR and SIR.",
    footer = {
      "",
      "Example:",
      "  phycache coverage deploy/examples/3gpp-uma.conf --users 50000 --out uma"
    })
final class CoverageCommand extends Subcommand {
  @Mixin private ScenarioOptions.WithFile file = new ScenarioOptions.WithFile();

  @Option(
      names = "--users",
      paramLabel = "N",
      description = "How many users to drop. Default: 10000.")
  private int users = 10_000;

  @Option(names = "--out", paramLabel = "DIR", description = "Write the curves and a map here.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace earlier results in the --out folder.")
  private boolean force;

  @Option(names = "--json", description = "Print the percentiles as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    within("--users", users, 1, Coverage.MAX_USERS);
    Scenario scenario = ScenarioReader.scenario(file.settings());
    scenario.settings().warnings().forEach(this::warn);
    Coverage coverage = new Coverage(scenario, users);
    if (out != null) {
      CoverageFiles.write(coverage, out, force, this::warn);
    }
    print(json ? coverage.json() : coverage.table());
    return Main.DONE;
  }
}
