package org.phycache.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.study.theory.DofAnswer;

class TheoryCapacityTest {
  private static Cli theory(String command, String... settings) {
    return Cli.run(
        Stream.concat(
                Stream.concat(
                    Stream.of(command.split(" ")),
                    Stream.of("--json", "--set=theory.samples=5000")),
                Stream.of(settings).map(setting -> "--set=" + setting))
            .toArray());
  }

  @Test
  void withoutACacheASlowBackhaulIsTheLimitInTheoryAndInEmulation() throws IOException {
    JsonNode result =
        theory(
                "theory capacity --measure",
                "network.cells=1",
                "cache.size=0",
                "backhaul.rate=10Mbps",
                "library.object-size=50kB",
                "workload.subset=5",
                "duration=200s")
            .json();

    assertThat(result.get("rate_mbps").asDouble()).isCloseTo(10, within(1e-6));
    assertThat(result.get("binding").asText()).isEqualTo("backhaul");
    assertThat(result.get("measured_mbps").asDouble()).isCloseTo(10, withinPercentage(5));
  }

  @Test
  void withEverythingCachedTheRadioIsTheLimit() throws IOException {
    JsonNode result =
        theory("theory capacity", "cache.size=1000", "network.user-offset=60m").json();

    assertThat(result.get("binding").asText()).isEqualTo("radio");
    assertThat(result.get("rate_mbps").asDouble()).isBetween(90.0, 95.0);
  }

  @Test
  void aHigherPriceTradesCostForBacklogWithinTheBounds() throws IOException {
    JsonNode points =
        theory("theory bounds", "duration=60s", "theory.prices=[1, 500]").json().get("points");

    assertThat(points.at("/1/cost_per_s").asDouble())
        .isLessThan(points.at("/0/cost_per_s").asDouble());
    assertThat(points.at("/1/vip_backlog").asDouble())
        .isGreaterThan(points.at("/0/vip_backlog").asDouble());
    for (JsonNode point : points) {
      assertThat(point.get("vip_backlog").asDouble())
          .isLessThan(point.get("backlog_bound").asDouble());
      assertThat(point.get("cost_per_s").asDouble())
          .isLessThan(point.get("cost_bound_per_s").asDouble());
    }
  }

  @Test
  void theBoundsCountTheObjectsInTheCaches() throws IOException {
    JsonNode with = theory("theory bounds", "duration=1s", "theory.prices=[5]").json();
    JsonNode without =
        theory("theory bounds", "duration=1s", "theory.prices=[5]", "cache.size=0").json();

    // Each of 7 cells adds L r^2, for 80 objects that are read at 0.25 objects a slot.
    for (String constant : List.of("b0", "b1")) {
      assertThat(with.get(constant).asDouble() - without.get(constant).asDouble())
          .isCloseTo(7 * 80 * 0.25 * 0.25, within(1e-9));
    }
    assertThat(with.get("epsilon").asDouble()).isGreaterThan(without.get("epsilon").asDouble());
  }

  @Test
  void theBoundsTakeEveryLoadBelowTheCapacity() throws IOException {
    double capacity = theory("theory capacity").json().get("rate_mbps").asDouble();
    String below = "workload.rate=" + 0.98 * capacity + "Mbps";
    String above = "workload.rate=" + 1.02 * capacity + "Mbps";

    JsonNode bounds = theory("theory bounds", "duration=1s", "theory.prices=[5]", below).json();

    assertThat(bounds.get("epsilon").asDouble()).isPositive();
    theory("theory bounds", above).assertRefused("capacity of");
  }

  @Test
  void whatTheProgramDoesNotCoverIsRefused() {
    theory("theory capacity", "radio.precoder=wmmse").assertRefused("radio.precoder", "zf");
    theory("theory capacity", "workload.trace.file=a.csv").assertRefused("steady demand");
    theory("theory capacity", "cache.read-rate=1Mbps").assertRefused("cache.read-rate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "control.modes=sets | control.modes = \"sets\" is not covered by the theory. Set it to"
            + " dual.",
        "control.mapping=direct | Set it to follow.",
        "backhaul.collapse=pit | Set it to false.",
        "network.users-per-cell=2 | Set it to 1.",
        "workload.model=shot-noise | gives no steady demand",
        "cache.size=[1,1,1,1,1,1,2] | cache.size differs by cell",
        "faults=[{kind=partition}] | faults is not covered by the theory. Set it to []."
      })
  void aKeySaysWhichOfItsValuesTheTheoryCovers(String setting, String refusal) {
    theory("theory capacity", setting).assertRefused(refusal);
  }

  @Test
  void aCacheSizeInBytesHoldsWholeObjects() {
    Settings settings =
        Settings.defaults().withText("cache.size = 500 MB, library.object-size = 3 MB", "test");

    assertThat(DofAnswer.read(settings).cacheSize()).isEqualTo(166);
  }
}
