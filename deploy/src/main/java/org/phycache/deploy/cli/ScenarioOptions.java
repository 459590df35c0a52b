package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.error.BadInput;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flag by which every command changes its scenario. */
final class ScenarioOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      completionCandidates = KeyNames.class,
      description = "Change one key, such as --set backhaul.rate=20Mbps. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  /** The defaults, then the file, then each {@code --set} in turn. */
  Settings settings(@Nullable Path file) {
    return over(file == null ? Settings.defaults() : ScenarioReader.settings(file));
  }

  Settings over(Settings base) {
    Settings settings = base;
    for (String assignment : assignments) {
      settings = settings.withAssignment(assignment);
    }
    return settings;
  }

  /** What a shell offers after {@code --set}. */
  static final class KeyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Keys.all().stream().map(key -> key + "=").sorted().iterator();
    }
  }

  /** The optional scenario file of a command, with the keys that override it. */
  static final class WithFile {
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

  /** The flag that names a trace to replay. */
  static final class TraceFiles {
    @Option(
        names = "--trace",
        paramLabel = "FILE",
        description = "Replay the requests in this file, folder or quoted glob. May be repeated.")
    private List<Path> files = new ArrayList<>();

    Settings over(Settings settings) {
      return files.isEmpty() ? settings : settings.withTrace(files, "--trace");
    }
  }
}
