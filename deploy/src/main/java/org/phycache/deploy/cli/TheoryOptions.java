package org.phycache.deploy.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Settings;
import org.phycache.deploy.theory.Answer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every theory command takes. */
final class TheoryOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A scenario in HOCON. Without it: the paper's 7-cell network.")
  private @Nullable Path file;

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  Settings settings() {
    return options.settings(file);
  }

  String render(Answer answer) {
    return answer.render(json);
  }
}
