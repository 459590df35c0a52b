package org.phycache.deploy.cluster.job;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Settings;
import org.phycache.user.trace.Trace;
import org.phycache.user.trace.TraceOptions;
import org.phycache.user.trace.TraceReader;

/**
 * Keeps the trace that was read last, and the hash of each, so that runs need not read them again.
 */
public final class Traces {
  private final Map<List<Path>, String> hashes = new HashMap<>();
  private @Nullable TraceOptions lastOptions;
  private @Nullable Trace last;

  public synchronized Trace read(TraceOptions options) {
    if (last == null || !options.equals(lastOptions)) {
      last = null;
      last = TraceReader.read(options);
      lastOptions = options;
    }
    return last;
  }

  /** Of a scenario's trace, tracks and actions. Empty without any. */
  public synchronized String hash(Scenario scenario) {
    return Stream.of("network.mobility.file", Settings.ACTIONS_FILE)
            .flatMap(key -> scenario.settings().find(key).stream())
            .map(file -> hashes.computeIfAbsent(Settings.pathsIn(file), Hashes::of))
            .collect(Collectors.joining())
        + TraceOptions.read(scenario.settings())
            .map(trace -> hashes.computeIfAbsent(trace.files(), Hashes::of))
            .orElse("");
  }
}
