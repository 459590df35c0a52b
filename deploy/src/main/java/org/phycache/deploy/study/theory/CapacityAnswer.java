package org.phycache.deploy.study.theory;

import static org.phycache.deploy.study.theory.Overrides.PLACE;

import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.results.folder.Text;
import org.phycache.error.BadInput;
import org.phycache.theory.CapacityRegion;

/** What {@code theory capacity} prints. */
public final class CapacityAnswer {
  /** A resource with less than this share of the total price does not count as binding. */
  private static final double BINDING_SHARE = 0.01;

  private static final String MEASURED_DURATION = "3000 s";

  private final Scenario scenario;
  private final boolean hasDuration;
  private final double mbps;
  private final Answer answer;

  /** Solves the program. */
  public CapacityAnswer(Settings given, Consumer<String> warnings) {
    scenario =
        Overrides.of(
            given,
            warnings,
            Keys.SCHEME.set("offline", PLACE),
            Keys.CONTROL_PLACEMENT.set("offline", PLACE));
    hasDuration = given.find(Keys.DURATION).isPresent();
    FixedPlacement network = new FixedPlacement(scenario);
    CapacityRegion.Limit limit = network.capacity();
    mbps = network.mbps(limit.scale());
    answer =
        new Answer()
            .number("rate_mbps", "largest stable rate per user, Mbps", mbps)
            .number("ceiling_mbps", "the solver's upper bound, Mbps", network.mbps(limit.ceiling()))
            .word("binding", "limited by", binding(limit.backhaulShare()))
            .number("backhaul_elasticity", "gain from 1 % more backhaul, %", limit.backhaulShare())
            .number(
                "hit_ratio",
                "hit ratio",
                network.demand(1).stream()
                    .mapToDouble(CapacityRegion.Load::hits)
                    .average()
                    .orElseThrow())
            .number("samples", "channel states", scenario.get(Keys.THEORY_SAMPLES));
  }

  public Answer answer() {
    return answer;
  }

  /** Adds the limit that emulation finds. */
  public void measure(Answer.Runner runner) {
    if (mbps <= 0) {
      throw new BadInput(
          "--measure", "this network carries nothing", "Raise backhaul.rate or radio.power.");
    }
    Scenario timed =
        hasDuration ? scenario : scenario.with(Keys.DURATION.set(MEASURED_DURATION, PLACE));
    GrowthLimit search = GrowthLimit.from(mbps, rate -> growth(timed, rate, runner));
    List<List<String>> rows =
        search.trials().stream()
            .map(
                trial ->
                    List.of(
                        Answer.digits(trial.mbps()),
                        Text.percent(trial.growth()),
                        trial.grows() ? "grows" : "settles"))
            .toList();
    answer
        .number("measured_mbps", "measured by emulation, Mbps", (search.low() + search.high()) / 2)
        .number("measured_low_mbps", "highest rate that settled, Mbps", search.low())
        .number("measured_high_mbps", "lowest rate that grew, Mbps", search.high())
        .list(
            "trials", search.trials(), Text.table(List.of("Mbps", "late growth", "backlog"), rows));
  }

  private static double growth(Scenario timed, double mbps, Answer.Runner runner) {
    Scenario scenario = timed.with(Keys.WORKLOAD_RATE.set(Text.format("%.6e Mbps", mbps), PLACE));
    LateGrowth growth = new LateGrowth(scenario);
    runner.run(Answer.digits(mbps) + " Mbps", scenario, growth);
    return growth.share();
  }

  private static String binding(double backhaulShare) {
    if (backhaulShare < BINDING_SHARE) {
      return "radio";
    }
    return backhaulShare > 1 - BINDING_SHARE ? "backhaul" : "radio and backhaul";
  }
}
