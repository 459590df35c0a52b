package org.phycache.deploy.study.benchmark;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.phycache.deploy.cluster.ClusterHost;
import org.phycache.deploy.cluster.LocalFleet;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;

/**
 * One timed run.
 *
 * @param wallSeconds from the first slot to the last
 * @param processSeconds from the JVM's start to its end
 * @param liveBytes the heap in use after a full collection in the last frame, which is not timed
 */
record Measurement(
    double virtualSeconds, double wallSeconds, double processSeconds, double liveBytes) {
  static Measurement of(Case scenario) {
    FreshJvm.Outcome outcome = FreshJvm.run(Measurement.class, scenario);
    double[] numbers = outcome.numbers();
    return new Measurement(numbers[0], numbers[1], outcome.seconds(), numbers[2]);
  }

  /** The fresh JVM's side. */
  public static void main(String[] arguments) {
    int jvms = FreshJvm.jvms(arguments);
    PreparedRun run = Planner.prepare(FreshJvm.scenario(arguments));
    AtomicLong liveBytes = new AtomicLong();
    AtomicLong pauseNanos = new AtomicLong();
    Runtime runtime = Runtime.getRuntime();
    Run.Listener weighLastFrame =
        frame -> {
          if (frame.endSlot() == run.plan().maxSlots()) {
            long start = System.nanoTime();
            runtime.gc();
            liveBytes.set(runtime.totalMemory() - runtime.freeMemory());
            pauseNanos.set(System.nanoTime() - start);
          }
        };
    int threads = runtime.availableProcessors();
    Duration timeout = Host.DEFAULT_TIMEOUT;
    try (Host host =
        jvms == 1
            ? new Emulator(threads)
            : new ClusterHost(
                () -> LocalFleet.forRun(run.plan(), jvms, threads, timeout),
                jvms,
                timeout,
                note -> {})) {
      RunResult result = Run.toEnd(host, run, weighLastFrame);
      double wallSeconds = result.wallSeconds() - pauseNanos.doubleValue() / 1e9;
      FreshJvm.answer(result.summary().virtualSeconds(), wallSeconds, liveBytes.doubleValue());
    }
  }
}
