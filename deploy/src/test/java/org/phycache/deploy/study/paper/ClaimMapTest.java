package org.phycache.deploy.study.paper;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Keys;
import org.phycache.deploy.Browser;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.page.PageFiles;
import org.phycache.deploy.study.report.SweepReport;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.deploy.study.sweep.SweepPlan;

class ClaimMapTest {
  @TempDir Path folder;

  @Test
  void eachRowIsJudgedByItsOwnRunsAndItsIntervalsAreWidened() throws IOException {
    SweepPlan plan = ClaimMap.plan(true);
    Map<String, JsonNode> summaries = new HashMap<>();
    for (Job job : plan.jobs().all()) {
      Scenario scenario = Scenario.parse(job.scenario());
      boolean free = !scenario.get(Keys.CONTROL_CHARGE_PLACEMENT);
      // At 30 dBm VIP leads by 5 standard errors, which would do for one comparison but not for
      // 144.
      double vip =
          scenario.setting(Keys.RADIO_POWER).is("30 dBm")
              ? 0.965 + 0.01 * ((scenario.seed() - 1) % 5 - 2)
              : free ? 0.5 : 2;
      ObjectNode summary = Json.object().put("digest", "0").put("stable", true);
      Stream.of("delay_s", "request_delay_s")
          .forEach(
              field ->
                  summary
                      .putObject(field)
                      .put("mean", scenario.get(Keys.SCHEME).name().equals("vip") ? vip : 1));
      summaries.put(job.id(), summary);
    }
    Results results = new Results(plan.study(), id -> Optional.of(summaries.get(id)));

    assertThat(ClaimMap.judge(results))
        .hasSize(12)
        .allSatisfy(
            row ->
                assertThat(row.findings().get(3).verdict())
                    .as(row.label())
                    .isEqualTo(
                        row.label().contains("30 dBm")
                            ? Verdict.WITHIN_NOISE
                            : row.label().startsWith("free")
                                ? Verdict.HOLDS
                                : Verdict.DOES_NOT_HOLD));
    assertThat(ClaimMap.comparisons(results))
        .isEqualTo(12 * ClaimMap.judge(results).get(0).findings().size());
    PageFiles.write(SweepReport.of(results, folder), folder);
    assertThat(folder.resolve("tables.tex"))
        .content()
        .contains("4 & VIP beats LFU & 4 & 4 & 4 \\\\", "paper & 1 s & 1.00 (", "& 0.96 (");
    Browser.assertDrawsCleanly(folder.resolve("report.html"), 2, "free, 20 dBm, W 1", "undecided");
  }
}
