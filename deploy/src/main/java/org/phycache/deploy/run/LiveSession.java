package org.phycache.deploy.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;
import org.phycache.model.Observation;
import org.phycache.server.radio.Radio;
import org.phycache.user.trace.Trace;
import org.phycache.user.trace.TraceOptions;

/**
 * A scenario that a caller drives frame by frame, with its measurements and the record of what was
 * done.
 */
public final class LiveSession implements AutoCloseable {
  /** One plan's run, from slot 0. */
  private record Course(RunMonitor monitor, RunMonitor.Attempt measured, DrivenRun driven) {}

  private final Emulator emulator;
  private final Function<TraceOptions, Trace> traces;
  private final List<FrameRow> frames = new ArrayList<>();
  private IntConsumer progress = slots -> {};
  private Course course;
  private int lastStepFrom;

  public LiveSession(Emulator emulator, Scenario scenario, Function<TraceOptions, Trace> traces) {
    this.emulator = emulator;
    this.traces = traces;
    course =
        start(
            new RunMonitor(
                Planner.prepareToDrive(scenario, traces),
                this::onFrame,
                RunMonitor.DEFAULT_TIMEOUT));
  }

  public PreparedRun run() {
    return course.monitor().run();
  }

  public int slot() {
    return course.driven().slot();
  }

  public Observation observe() {
    return course.driven().observe();
  }

  /** Adds to what the coming step does. If anything is refused, nothing is added. */
  public void act(Actions.Turn turn) {
    checkNotOver();
    course.driven().act(turn);
  }

  /** How many slots a step of so many frames will run at most. */
  public int slotsIn(int frameCount) {
    return (int)
        Math.min(
            (long) frameCount * run().scenario().time().frameSlots(),
            run().plan().maxSlots() - slot());
  }

  /** {@code progress} hears how many of the step's slots are done. */
  public Observation step(int frameCount, IntConsumer progress) {
    checkNotOver();
    this.progress = progress;
    lastStepFrom = slot();
    course.driven().advanceTo(slot() + slotsIn(frameCount));
    return observe();
  }

  /**
   * Adds a fault that starts now. The run is replayed from its seed under the longer list, so that
   * it steps at the pace of the plain parts until then, and measures the time before the fault.
   */
  public Observation inject(String spec) {
    checkNotOver();
    PreparedRun planned =
        Planner.prepareToDrive(
            Scenario.of(
                withFault(
                    run().scenario().settings(), run().scenario().faults().size(), spec, slot())),
            traces);
    Course replay = start(course.monitor().replanned(planned.with(run().actions())));
    try {
      replay.driven().advanceTo(lastStepFrom);
      replay.driven().advanceTo(slot());
      if (!replay.measured().summary().digest().equals(course.measured().summary().digest())) {
        throw new BadInput(
            "fault",
            "recovering from faults would have changed the run so far",
            "Raise recovery.grace and recovery.timeout, or list a fault in the scenario from the"
                + " start.");
      }
      replay.driven().checkPlacements(List.of());
    } catch (RuntimeException e) {
      replay.driven().close();
      throw e;
    }
    course.driven().close();
    course = replay;
    return observe();
  }

  /** Of the run so far. */
  public RunResult result() {
    return course.monitor().result(course.measured().summary(), ClusterFigures.ONE_JVM);
  }

  public List<FrameRow> frames() {
    return Collections.unmodifiableList(frames);
  }

  /** What a batch run needs to repeat the run so far. */
  public Actions actions() {
    return course.driven().isOver() ? run().actions() : run().actions().stoppedAt(slot());
  }

  @Override
  public void close() {
    course.driven().close();
  }

  private Course start(RunMonitor monitor) {
    PreparedRun run = monitor.run();
    RunMonitor.Attempt measured = monitor.attempt();
    DrivenRun driven =
        new DrivenRun(
            run, measured, listener -> emulator.open(run, Radio.of(run.plan()), listener));
    measured.start();
    return new Course(monitor, measured, driven);
  }

  static Settings withFault(Settings before, int index, String spec, int slot) {
    String key = "faults." + index;
    String block = spec.strip().startsWith("{") ? spec : "{" + spec + "\n}";
    Settings settings = before.withValue(key, block, "fault");
    if (settings.find(key + ".at").isPresent()) {
      throw settings
          .get(key + ".at")
          .bad("cannot be given, since the fault starts now", "Remove it.");
    }
    return settings.withValue(key + ".at", slot + " slots", "fault");
  }

  private void onFrame(FrameRow frame) {
    frames.add(frame);
    progress.accept(frame.endSlot() - lastStepFrom);
  }

  private void checkNotOver() {
    if (course.driven().isOver()) {
      throw new BadInput(
          "step", "the run is over", "Start a new one, or give it a longer duration.");
    }
  }
}
