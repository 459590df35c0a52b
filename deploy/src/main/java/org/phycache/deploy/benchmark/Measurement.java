package org.phycache.deploy.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Settings;
import org.phycache.common.error.RunFailed;
import org.phycache.common.metrics.FrameRow;
import org.phycache.deploy.launch.ChildJvm;
import org.phycache.deploy.launch.Emulator;
import org.phycache.deploy.launch.Planner;
import org.phycache.deploy.launch.PreparedRun;
import org.phycache.deploy.launch.RunResult;

/**
 * One timed run.
 *
 * @param liveBytes the heap in use after a full collection in the last frame, which is not timed
 */
public record Measurement(double virtualSeconds, double wallSeconds, double liveBytes) {

  static Measurement inFreshJvm(String heap, List<String> settings) {
    try {
      Process child =
          ChildJvm.of(Measurement.class, List.of("-Xmx" + heap), settings)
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

  /** The fresh JVM's side: runs the default scenario with some keys changed, and prints a line. */
  public static void main(String[] assignments) {
    Settings settings = Settings.defaults();
    for (String assignment : assignments) {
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
    try (Emulator emulator = new Emulator(runtime.availableProcessors())) {
      RunResult result = emulator.run(run, weighLastFrame);
      double wallSeconds = result.wallSeconds() - pauseNanos.doubleValue() / 1e9;
      System.out.println(result.summary().virtualSeconds() + " " + wallSeconds + " " + liveBytes);
    }
  }
}
