package org.phycache.deploy.plan;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.engine.input.Recording;
import org.phycache.deploy.input.log.TraceReader;
import org.phycache.server.placement.Placements;
import org.phycache.user.workload.Workloads;

/** Plans a run that real clients take part in. */
public final class ServePlanner {
  private static final String PLACE = "serve";

  private ServePlanner() {}

  /**
   * Plans a run that lasts until it is stopped, unless it has a duration. The caller keeps the
   * pace, so that the saved scenario repeats at full speed.
   */
  public static PreparedRun prepare(Settings given, boolean hasFiles) {
    Scenario checked = Scenario.of(given);
    if (given.find(Keys.CONTROL_ACTIONS).isPresent()) {
      throw given
          .get(Keys.CONTROL_ACTIONS)
          .bad("holds a recording, which cannot be served", "Set it to null, or use phycache run.");
    }
    Settings settings = Assumptions.withdrawn(given).withValue("time.pace", "unlimited", PLACE);
    if (given.find(Keys.DURATION).isEmpty()) {
      settings = endless(checked, settings);
    }
    if (hasFiles && !settings.isChosen(Keys.CONTROL_FILL)) {
      settings = settings.with(Keys.CONTROL_FILL.set(true, PLACE));
    }
    PreparedRun run =
        Planner.plan(
            Defaults.resolved(Scenario.of(settings), Defaults.Use.DRIVEN),
            Defaults.Use.BATCH,
            TraceReader::read);
    Workloads background = new Workloads(run.plan());
    if (hasFiles && !(background.isPaced() && background.peakBitsPerSecond() > 0)) {
      PlanChecks.finishesAlone(
          run.scenario(), "a download without steady traffic at workload.rate beside it");
    }
    return Planner.replaying(run, new Recording(List.of(), true, Recording.NO_END));
  }

  private static Settings endless(Scenario checked, Settings settings) {
    if ((checked.stages().stream().anyMatch(Placements::needsDemand)
            || checked.library().payloads())
        && !checked.get(Keys.WORKLOAD_MODEL).is("zipf")
        && checked.video().isEmpty()) {
      throw checked
          .setting(Keys.WORKLOAD_MODEL)
          .badValue(
              "must be drawn to its end beforehand for offline placement or library.payloads",
              "Set a duration.");
    }
    if (settings.isGiven(Keys.WARM_UP)
        && settings.get(Keys.WARM_UP).in("%").filter(share -> share.signum() > 0).isPresent()) {
      throw settings
          .get(Keys.WARM_UP)
          .badValue("is a share of a run without end", "Give a time, or set a duration.");
    }
    return (settings.isGiven(Keys.WARM_UP) ? settings : settings.withValue("warm-up", "0 s", PLACE))
        .withValue("duration", Timing.MAX_SLOTS + " slots", PLACE);
  }

  /** The plan whose scenario repeats a served run that was stopped at {@code slot}. */
  public static RunPlan ended(RunPlan plan, int slot) {
    Settings settings = plan.scenario().settings();
    boolean takesItsLength =
        plan.maxSlots() == Timing.MAX_SLOTS
            && settings.find(Keys.WORKLOAD_TRACE_FILE).isEmpty()
            && slot > plan.warmUpSlots();
    return takesItsLength
        ? plan.under(plan.scenario().with(Keys.DURATION.set(slot + " slots", PLACE)))
        : plan;
  }
}
