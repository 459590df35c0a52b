package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The optional scenario file of a command, with the keys that override it. */
final class ScenarioFile {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A scenario in HOCON. Without it: the paper's 7-cell network.")
  private @Nullable Path file;

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  /**
   * What the command line lays over the defaults, or over the scenario of a run that is {@code
   * resumed}.
   */
  UnaryOperator<Settings> keys(@Nullable Path resumed) {
    if (resumed == null) {
      Settings settings = settings();
      return defaults -> settings;
    }
    if (file != null) {
      throw new BadInput(
          file.toString(),
          "--resume takes the scenario that its folder holds",
          "Leave the file out, and use --set for what is to differ.");
    }
    return options::over;
  }

  Settings settings() {
    return options.settings(file);
  }
}
