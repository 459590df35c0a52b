package org.phycache.deploy.run;

import java.time.Duration;
import java.util.function.Consumer;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Measurements;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.metrics.Summary;

/**
 * What outlasts a replay of a run: its wall clock, and which frames its listener has heard. One
 * conductor uses it at a time.
 */
public final class RunMonitor {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);

  private final PreparedRun run;
  private final Consumer<FrameRow> frames;
  private final Duration timeout;
  private final Pacer pacer;
  private int heardUntil;
  private int loggedUntil;

  /** {@code timeout} is how long one step may take before the run counts as stalled. */
  public RunMonitor(PreparedRun run, Consumer<FrameRow> frames, Duration timeout) {
    this(run, frames, timeout, new Pacer(run.scenario().time(), System::nanoTime));
  }

  private RunMonitor(PreparedRun run, Consumer<FrameRow> frames, Duration timeout, Pacer pacer) {
    this.run = run;
    this.frames = frames;
    this.timeout = timeout;
    this.pacer = pacer;
  }

  /** For a replay under a plan that differs only from now on. */
  RunMonitor replanned(PreparedRun other) {
    RunMonitor monitor = new RunMonitor(other, frames, timeout, pacer);
    monitor.heardUntil = heardUntil;
    return monitor;
  }

  public PreparedRun run() {
    return run;
  }

  public Duration timeout() {
    return timeout;
  }

  /** Call this as soon as the summary is in, since it stops the wall clock. */
  public RunResult result(Summary summary, ClusterFigures cluster) {
    return new RunResult(
        run.plan(), summary, pacer.elapsedSeconds(), pacer.maxLagSeconds(), cluster);
  }

  /** Begins the run, or a replay of it. */
  public Attempt attempt() {
    return new Attempt();
  }

  /** Measures the run from its first slot, and passes on what the listeners have not heard yet. */
  public final class Attempt implements Conductor.Listener {
    private final Measurements measurements = RunCollectors.measure(run.plan(), this::onFrame);

    /** Starts the wall clock, unless an earlier attempt has. */
    public void start() {
      pacer.start();
    }

    public Summary summary() {
      return measurements.summary();
    }

    @Override
    public void onStep(StepReports reports) {
      if (reports.step().until() > loggedUntil) {
        loggedUntil = reports.step().until();
        reports.hops().forEach(run.packetLog());
      }
      measurements.add(reports);
    }

    /**
     * A trace without a duration ends once all its requests are answered, and a saved run where it
     * was saved.
     */
    @Override
    public boolean isOver(int slot) {
      return slot >= run.actions().endSlot()
          || (mayEndAt(slot) && measurements.chunks().inFlight() == 0);
    }

    @Override
    public boolean mayEndAt(int slot) {
      return slot >= run.actions().endSlot()
          || (run.scenario().length().slots().isEmpty()
              && slot >= run.plan().requestSlots()
              && run.scenario().time().startsFrame(slot));
    }

    @Override
    public double secondsUntilDue(int slot) {
      return pacer.reached(slot);
    }

    private void onFrame(FrameRow frame) {
      if (frame.endSlot() > heardUntil) {
        heardUntil = frame.endSlot();
        frames.accept(frame);
      }
    }
  }
}
