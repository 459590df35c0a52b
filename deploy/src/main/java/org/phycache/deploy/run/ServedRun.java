package org.phycache.deploy.run;

import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.config.Fault;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.network.ServedFiles;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.settings.Settings;
import org.phycache.model.Request;
import org.phycache.server.placement.Placements;
import org.phycache.server.radio.Radio;

/**
 * A run that real clients take part in. It is made of the parts that recover, so a fault can start
 * at any time, and it keeps nothing of its past. One thread uses it.
 */
public final class ServedRun implements AutoCloseable {
  private static final String PLACE = "serve";

  private final PreparedRun run;
  private final boolean takesItsLength;
  private final RunMonitor monitor;
  private final RunMonitor.Attempt measured;
  private final LocalRun actors;
  private Settings settings;

  /** The listeners are called on the conductor's thread, while {@link #advanceTo} waits. */
  public ServedRun(
      Emulator emulator, PreparedRun run, Consumer<StepReports> steps, Consumer<FrameRow> frames) {
    this.run = run;
    settings = run.scenario().settings();
    takesItsLength =
        run.plan().maxSlots() == Timing.MAX_SLOTS && settings.find(Settings.TRACE_FILE).isEmpty();
    monitor = new RunMonitor(run, frames, RunMonitor.DEFAULT_TIMEOUT);
    measured = monitor.attempt();
    actors =
        emulator.open(
            run,
            Radio.of(run.plan()),
            reports -> {
              measured.onStep(reports);
              steps.accept(reports);
            });
  }

  /** Starts the clock that the result's wall time is read from. */
  public void startClock() {
    measured.start();
  }

  /**
   * Plans a run that lasts until it is stopped, unless it has a duration. The caller keeps the
   * pace, so that the saved scenario repeats at full speed.
   */
  public static PreparedRun prepare(Settings given, boolean hasFiles, ServedFiles files) {
    Scenario checked = Scenario.of(given);
    if (given.find(Settings.ACTIONS_FILE).isPresent()) {
      throw given
          .get(Settings.ACTIONS_FILE)
          .bad("holds a recording, which cannot be served", "Set it to null, or use phycache run.");
    }
    Settings settings = given.withValue("time.pace", "unlimited", PLACE);
    if (given.find("duration").isEmpty()) {
      settings = endless(checked, settings);
    }
    if (hasFiles && given.find("control.fill").isEmpty()) {
      settings = settings.with("control.fill", ConfigValueFactory.fromAnyRef(true), PLACE);
    }
    return Planner.serving(Planner.prepare(Scenario.of(settings)), files);
  }

  private static Settings endless(Scenario checked, Settings settings) {
    if ((Placements.needsDemand(checked) || checked.library().payloads())
        && !checked.get("workload.model").is("zipf")) {
      throw checked
          .get("workload.model")
          .badValue(
              "must be drawn to its end beforehand for offline placement or library.payloads",
              "Set a duration.");
    }
    if (settings.isGiven("warm-up")
        && settings.get("warm-up").in("%").filter(share -> share.signum() > 0).isPresent()) {
      throw settings
          .get("warm-up")
          .badValue("is a share of a run without end", "Give a time, or set a duration.");
    }
    return (settings.isGiven("warm-up") ? settings : settings.withValue("warm-up", "0 s", PLACE))
        .withValue("duration", Timing.MAX_SLOTS + " slots", PLACE);
  }

  public PreparedRun run() {
    return run;
  }

  /** The first slot that has not been run. */
  public int slot() {
    return actors.slot();
  }

  /** Adds a request, in a slot that has not been run. */
  public void request(int user, Request request) {
    run.actions()
        .add(
            request.slot(),
            new Actions.Turn(List.of(), List.of(new StationMessage.Scripted(user, request))));
  }

  /** Runs the slots before {@code until}, and hands over what callers did in them. */
  public Actions advanceTo(int until) {
    actors.advanceTo(until);
    return run.actions().takeBefore(until);
  }

  /** The objects that a base station can serve now, by rising id. */
  public List<Integer> cache(int cell) {
    return actors.station(cell).usable();
  }

  /** Starts a fault now, or changes nothing if it is refused. */
  public void inject(String spec) {
    List<Fault> faults = run.scenario().faults();
    Settings more = LiveSession.withFault(settings, faults.size(), spec, slot());
    faults.add(run.plan().under(Scenario.of(more)).scenario().faults().get(faults.size()));
    settings = more;
  }

  /** With a scenario that repeats the run so far. */
  public RunResult result(double maxLagSeconds) {
    RunResult result = monitor.result(measured.summary(), ClusterFigures.ONE_JVM);
    Settings saved =
        takesItsLength && slot() > run.plan().warmUpSlots()
            ? settings.withValue("duration", slot() + " slots", PLACE)
            : settings;
    return new RunResult(
        run.plan().under(Scenario.of(saved)),
        result.summary(),
        result.wallSeconds(),
        maxLagSeconds,
        result.cluster());
  }

  /** The last of the record, which says where the run was stopped. */
  public Actions ending() {
    return slot() < run.plan().maxSlots() ? new Actions().stoppedAt(slot()) : new Actions();
  }

  @Override
  public void close() {
    actors.close();
  }
}
