package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.settings.Settings;
import picocli.CommandLine.Option;

/** The flag that names a trace to replay. */
final class TraceOption {
  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Replay the requests in this file, folder or quoted glob. May be repeated.")
  private List<Path> files = new ArrayList<>();

  Settings over(Settings settings) {
    return files.isEmpty() ? settings : settings.withTrace(files, "--trace");
  }
}
