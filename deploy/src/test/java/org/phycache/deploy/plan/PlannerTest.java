package org.phycache.deploy.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.error.BadInput;
import org.phycache.server.channel.Layout;

/** A refusal names the key that the user must change. */
class PlannerTest {
  @TempDir Path folder;

  private static AbstractThrowableAssert<?, ?> refusal(String scenario) {
    return assertThatThrownBy(
            () ->
                Planner.prepare(
                    ScenarioReader.scenario(Settings.defaults().withText(scenario, "scenario"))))
        .isInstanceOf(BadInput.class);
  }

  @Test
  void theLargerOfTwoRatesIsBlamed() {
    String crowd = "workload { model = flash-crowd, rate = %s, flash-crowd.rate = %s }";

    refusal(crowd.formatted("5 Mbps", "9 Tbps"))
        .hasMessageContaining("workload.flash-crowd.rate puts");
    refusal(crowd.formatted("9 Tbps", "5 Mbps")).hasMessageContaining("workload.rate puts");
  }

  @ParameterizedTest
  @CsvSource({"200, makes 200 cells cooperate", "10001, makes 10001 cells"})
  void aLongListOfStationsIsBlamedForItsCells(int stations, String cause) throws IOException {
    Path file =
        Files.write(
            folder.resolve("s.csv"),
            Stream.concat(
                    Stream.of("x,y"),
                    IntStream.range(0, stations)
                        .mapToObj(station -> 200 * (station % 100) + "," + 200 * (station / 100)))
                .toList());

    refusal("network.stations = " + ConfigUtil.quoteString(file.toString()))
        .hasMessageContaining("network.stations " + cause);
  }

  @Test
  void thePapersMappingIsRefusedWhereNoLaterRequestWouldFinishAnEarlierOne() {
    Settings paper = Settings.defaults().withAssignment("scheme=paper");

    assertThatThrownBy(
            () ->
                Planner.prepare(Scenario.parse("control.mapping = paper, workload.model = video")))
        .hasMessageContainingAll("control.mapping", "starves a video player", "follow");
    assertThatThrownBy(() -> ServePlanner.prepare(paper.withAssignment("workload.rate=0bps"), true))
        .hasMessageContainingAll("scheme", "starves a download");
    assertThat(ServePlanner.prepare(paper, true).recording().served()).isTrue();
  }

  @Test
  void sitesTooFarApartForThe3gppModelsEarnAWarning() {
    assertThat(
            Planner.prepare(
                    Scenario.parse(
                        "radio.path-loss = uma, network.stations = [[0 m, 0 m], [8 km, 0 m]]"))
                .warnings())
        .anyMatch(warning -> warning.contains("8,000 m from their site"));
  }

  @Test
  void theClientsOfALogStandAtTheirNearestSite() {
    RunPlan plan =
        Planner.prepare(
                Scenario.parse(
                    "workload.trace.file = \"examples/requests.csv\", network { users-per-cell ="
                        + " trace, stations = [[0 m, 0 m], [30 m, 0 m]] }"))
            .plan();
    Layout layout = Layout.of(plan);

    assertThat(layout.users().stream().mapToInt(layout.nearestStation()).toArray())
        .hasSizeGreaterThan(2)
        .containsExactly(plan.topology().cellByUser().toIntArray());
  }
}
