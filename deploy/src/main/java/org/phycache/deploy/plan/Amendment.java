package org.phycache.deploy.plan;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.engine.input.Input;

/**
 * What a caller changes in a run under way.
 *
 * @param run with the scenario that repeats the run from its seed
 * @param input what tells the nodes
 */
public record Amendment(PreparedRun run, Input.Amend input, List<String> warnings) {
  private static final String PLACE = "fault";

  /** Starts a fault in {@code slot}. {@code spec} has its keys, without {@code at}. */
  public static Amendment fault(PreparedRun run, int slot, String spec) {
    Scenario before = run.scenario();
    if (slot > 0
        && !run.plan().recovers()
        && before.recovery().graceSlots() == 0
        && before.backhaul().latencySlots() == 0) {
      throw before
          .get("recovery.grace")
          .badValue(
              "takes fetches for lost, so a fault would have changed the run so far",
              "Raise it, or list a fault in the scenario from the start.");
    }
    String key = "faults." + before.faults().size();
    Settings settings =
        before
            .settings()
            .withValue(key, spec.strip().startsWith("{") ? spec : "{" + spec + "\n}", PLACE);
    if (settings.find(key + ".at").isPresent()) {
      throw settings
          .get(key + ".at")
          .bad("cannot be given, since the fault starts now", "Remove it.");
    }
    settings = settings.withValue(key + ".at", slot + " slots", PLACE);
    RunPlan plan = run.plan().under(Scenario.of(settings));
    return new Amendment(
        run.with(plan),
        of(slot, settings.under(key)),
        IdleSettings.warning(plan, plan.scenario().faults().get(before.faults().size())).stream()
            .toList());
  }

  static Input.Amend of(int slot, List<Setting> keys) {
    return new Input.Amend(slot, ScenarioText.render(keys), List.of());
  }
}
