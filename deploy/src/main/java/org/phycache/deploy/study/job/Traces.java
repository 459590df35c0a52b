package org.phycache.deploy.study.job;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.input.log.Trace;
import org.phycache.deploy.input.log.TraceOptions;
import org.phycache.deploy.input.log.TraceReader;
import org.phycache.deploy.input.text.FileSet;
import org.phycache.error.BadInput;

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

  /** Of a scenario's traces, tracks, movie and actions. Empty without any. */
  public synchronized String hash(Scenario scenario) {
    Settings settings = scenario.settings();
    Stream<Setting> oneByOne =
        Stream.of(
                Keys.NETWORK_MOBILITY_FILE,
                Keys.CONTROL_ACTIONS,
                Keys.WORKLOAD_VIDEO_FILE,
                Keys.BACKHAUL_TRACE)
            .flatMap(key -> settings.get(key).oneOrMore().stream());
    return Stream.concat(oneByOne, Stream.of(settings.get(Keys.WORKLOAD_TRACE_FILE)))
        .filter(Setting::isSet)
        .map(files -> hashes.computeIfAbsent(Settings.pathsIn(files), Traces::hashOf))
        .collect(Collectors.joining());
  }

  private static String hashOf(List<Path> trace) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    try {
      for (Path file : FileSet.list(trace)) {
        DigestUtils.updateDigest(digest, file);
      }
    } catch (IOException e) {
      throw new BadInput(
          trace.get(0).toString(),
          "cannot read this trace",
          "Every worker of a sweep needs it at this path.");
    }
    return Job.shortHash(digest.digest());
  }
}
