package org.phycache.deploy.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Settings;
import org.phycache.common.error.RunFailed;
import org.phycache.common.metrics.FrameRow;
import org.phycache.deploy.cluster.ClusterRunner;
import org.phycache.deploy.cluster.LocalFleet;
import org.phycache.deploy.launch.ChildJvm;
import org.phycache.deploy.launch.Emulator;
import org.phycache.deploy.launch.Performance;
import org.phycache.deploy.launch.Planner;
import org.phycache.deploy.launch.PreparedRun;
import org.phycache.deploy.launch.RunResult;
import org.phycache.deploy.launch.Runner;

/**
 * One timed run.
 *
 * @param liveBytes the heap in use after a full collection in the last frame, which is not timed
 */
public record Measurement(double virtualSeconds, double wallSeconds, double liveBytes) {

  static Measurement inFreshJvm(int jvms, String heap, List<String> settings) {
    List<String> arguments =
        Stream.concat(Stream.of(String.valueOf(jvms)), settings.stream()).toList();
    try {
      Process child =
          ChildJvm.of(Measurement.class, List.of("-Xmx" + heap), arguments)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String line = new String(child.getInputStream().readAllBytes(), UTF_8).strip();
      if (child.onExit().join().exitValue() != 0) {
        throw new RunFailed("The benchmark's run with " + settings + " failed.");
      }
      double[] numbers = Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      return new Measurement(numbers[0], numbers[1], numbers[2]);
    } catch (IOException e) {
      throw new RunFailed("Cannot start a JVM: " + e.getMessage());
    }
  }

  /** The fresh JVM's side: takes a number of JVMs and keys to change, runs, and prints a line. */
  public static void main(String[] arguments) {
    int jvms = Integer.parseInt(arguments[0]);
    Settings settings = Settings.defaults();
    for (String assignment : List.of(arguments).subList(1, arguments.length)) {
      settings = settings.withAssignment(assignment);
    }
    PreparedRun run = Planner.prepare(Scenario.of(settings));
    AtomicLong liveBytes = new AtomicLong();
    AtomicLong pauseNanos = new AtomicLong();
    Runtime runtime = Runtime.getRuntime();
    Consumer<FrameRow> weighLastFrame =
        frame -> {
          if (frame.endSlot() == run.plan().maxSlots()) {
            long start = System.nanoTime();
            runtime.gc();
            liveBytes.set(runtime.totalMemory() - runtime.freeMemory());
            pauseNanos.set(System.nanoTime() - start);
          }
        };
    int threads = runtime.availableProcessors();
    Duration patience = Performance.DEFAULT_PATIENCE;
    try (Runner runner =
        jvms == 1
            ? new Emulator(threads)
            : new ClusterRunner(
                () -> LocalFleet.forRun(jvms, threads, patience), jvms, patience, note -> {})) {
      RunResult result = runner.run(run, weighLastFrame);
      double wallSeconds = result.wallSeconds() - pauseNanos.doubleValue() / 1e9;
      System.out.println(result.summary().virtualSeconds() + " " + wallSeconds + " " + liveBytes);
    }
  }
}
