package org.phycache.deploy.cli;

import org.phycache.common.settings.Settings;
import org.phycache.deploy.study.theory.Answer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every theory command takes. */
final class TheoryOptions {
  @Mixin private ScenarioFile file = new ScenarioFile();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  Settings settings(Terminal terminal) {
    Settings settings = file.settings();
    settings.warnings().forEach(terminal::warn);
    return settings;
  }

  String render(Answer answer) {
    return answer.render(json);
  }
}
