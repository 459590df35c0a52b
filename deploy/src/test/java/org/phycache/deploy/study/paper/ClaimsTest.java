package org.phycache.deploy.study.paper;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Keys;
import org.phycache.deploy.Runs;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.deploy.study.sweep.SweepPlan;

/** The verdicts, on made-up delays whose right verdicts are plain. */
class ClaimsTest {
  private static final SweepPlan PLAN = Reproduction.plan(true);

  /** A delay of NaN stands for an unstable run. */
  private static List<Verdict> verdicts(ToDoubleFunction<Scenario> delay) {
    Map<String, JsonNode> summaries = new HashMap<>();
    for (Job job : PLAN.jobs().all()) {
      double mean = delay.applyAsDouble(Scenario.parse(job.scenario()));
      ObjectNode summary = Json.object().put("digest", "0").put("stable", !Double.isNaN(mean));
      summary.putObject("delay_s").put("mean", Double.isNaN(mean) ? 0 : mean);
      summaries.put(job.id(), summary);
    }
    Results results = new Results(PLAN.study(), id -> Optional.of(summaries.get(id)));
    return Claims.judge(results, "vip").stream().map(Claims.Finding::verdict).toList();
  }

  private static double asThePaperSays(Scenario scenario) {
    int rank =
        List.of("paper", "vip", "lfu", "offline", "vip-single")
            .indexOf(scenario.get(Keys.SCHEME).name());
    double misses =
        20.0 / (scenario.cache().bits(0) / 8e6) / (1 + 5 * scenario.get(Keys.WORKLOAD_SKEW).get(0));
    return scenario.get(Keys.WORKLOAD_RATE).get(0)
        / 1e7
        * (1 + rank * misses)
        * (1 + 0.01 * scenario.seed());
  }

  @Test
  void dataThatFollowsThePaperUpholdsEveryClaim() {
    assertThat(verdicts(ClaimsTest::asThePaperSays)).containsOnly(Verdict.HOLDS);
  }

  @Test
  void theOppositeDataRefutesTrendsAndRankings() {
    assertThat(verdicts(scenario -> 1 / asThePaperSays(scenario)).subList(0, 6))
        .containsOnly(Verdict.DOES_NOT_HOLD);
  }

  @Test
  void differencesThatChangeSignWithTheSeedAreNoise() {
    assertThat(
            verdicts(scenario -> 100 + (scenario.seed() - 2) * asThePaperSays(scenario))
                .subList(0, 6))
        .containsOnly(Verdict.WITHIN_NOISE);
  }

  @Test
  void anUnstableSchemeIsSlowerThanAnyOtherAndDoesNotConverge() {
    assertThat(
            verdicts(scenario -> scenario.get(Keys.SCHEME).name().equals("lfu") ? Double.NaN : 1)
                .subList(3, 8))
        .containsExactly(
            Verdict.HOLDS,
            Verdict.DOES_NOT_HOLD,
            Verdict.WITHIN_NOISE,
            Verdict.DOES_NOT_HOLD,
            Verdict.DOES_NOT_HOLD);
  }

  @Test
  void theAblationEndsAtTheDefaultScheme() {
    String last = PLAN.study().grid(Reproduction.ablation(Reproduction.ABLATION.size())).scenario();

    assertThat(Runs.run(last.replaceAll("sweep.*", "") + "duration = 20 s"))
        .isEqualTo(Runs.run("duration = 20 s, cache.start = empty"));
  }
}
