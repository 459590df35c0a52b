package org.phycache.deploy.study.theory;

import static org.phycache.deploy.study.theory.Overrides.PLACE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.Fields;
import org.phycache.common.metrics.Figures;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.results.folder.Text;
import org.phycache.theory.DriftBounds;

/** What {@code theory bounds} prints: Theorem 3's bounds, beside a run at each price. */
public final class BoundsAnswer {
  private static final List<String> ASSUMPTIONS =
      List.of(
          "The scheme is paper, and placement is free and instant.",
          "The bounds hold for the virtual plane, as long-run means.",
          "B uses second moments of the sampled rates, since fading rates have no maximum.",
          "Epsilon is added to every VIP queue that the demand can reach, under the offline"
              + " placement.",
          "That placement carries the load, so the least cost is 0. As in the paper, reaching it is"
              + " not charged.");

  private BoundsAnswer() {}

  public static Answer of(Settings given, Consumer<String> warnings, Answer.Runner runner) {
    Scenario scenario =
        Overrides.of(
            given,
            warnings,
            Keys.SCHEME.set("paper", PLACE),
            Keys.CONTROL_CHARGE_PLACEMENT.set(false, PLACE),
            Keys.CONTROL_PLACEMENT.set(null, PLACE),
            Keys.CONTROL_MODES.set(null, PLACE),
            Keys.CONTROL_MAPPING.set(null, PLACE),
            Keys.CONTROL_BACKHAUL_BIAS.set(null, PLACE),
            Keys.CONTROL_FORWARD.set(null, PLACE),
            Keys.CONTROL_PRICE.set(0, PLACE));
    List<Double> prices = scenario.get(Keys.THEORY_PRICES);
    DriftBounds bounds = bounds(scenario, new FixedPlacement(scenario));
    List<Map<String, Double>> points = new ArrayList<>();
    for (double price : prices) {
      Scenario priced = scenario.with(Keys.CONTROL_PRICE.set(price, PLACE));
      Figures run = runner.run("price " + Text.plain(price), priced, frame -> {}).figures();
      Map<String, Double> point = new LinkedHashMap<>();
      point.put("price", price);
      point.put("vip_backlog", run.number(Fields.VIP_BACKLOG));
      point.put("backlog_bound", bounds.backlog());
      point.put("cost_per_s", run.number(Fields.PLACEMENTS) * scenario.get(Keys.CONTROL_COST));
      point.put("cost_bound_per_s", bounds.costPerSlot(price) / scenario.time().seconds(1));
      points.add(point);
    }
    List<String> header = List.of("price W", "VIP backlog", "its bound", "cost per s", "its bound");
    List<List<String>> rows =
        points.stream().map(point -> point.values().stream().map(Answer::digits).toList()).toList();
    return new Answer()
        .number("epsilon", "epsilon, objects per slot", bounds.epsilon())
        .number("b0", "B0", bounds.slotConstant())
        .number("b1", "B1", bounds.staleConstant())
        .number("b", "B = B0 + B1", bounds.constant())
        .number("frame_slots", "T, slots", bounds.frameSlots())
        .number("least_cost", "least placement cost", 0)
        .list("points", points, Text.table(header, rows))
        .list("assumptions", ASSUMPTIONS, String.join("\n", ASSUMPTIONS) + "\n");
  }

  private static DriftBounds bounds(Scenario scenario, FixedPlacement network) {
    double epsilon = network.slack();
    if (epsilon <= 0) {
      throw scenario
          .setting(Keys.WORKLOAD_RATE)
          .badValue(
              "is not below the offline placement's capacity of "
                  + Answer.digits(network.mbps(network.capacity().scale()))
                  + " Mbps",
              "Lower it: the bounds need room to spare.");
    }
    return DriftBounds.of(network.states(), network.cell(), scenario.time().frameSlots(), epsilon);
  }
}
