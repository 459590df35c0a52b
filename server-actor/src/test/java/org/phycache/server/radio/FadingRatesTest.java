package org.phycache.server.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.longs.LongList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;

class FadingRatesTest {

  @Test
  void meanRatesMatchTheReferenceImplementation() {
    ServerMessage.Rates rates =
        new FadingRates(RunPlan.of(Scenario.parse("network.user-offset = 60 m"))).rates(0, 20_000);

    assertThat(mbps(rates.comp())).isCloseTo(90.8, withinPercentage(0.5));
    assertThat(mbps(rates.coordinated())).isCloseTo(25.3, withinPercentage(0.5));
  }

  @Test
  void aSlotsRatesDependOnNeitherBlockNorScheme() {
    ServerMessage.Rates whole = new FadingRates(RunPlan.of(Scenario.parse(""))).rates(0, 100);
    ServerMessage.Rates tail =
        new FadingRates(RunPlan.of(Scenario.parse("scheme = paper"))).rates(60, 100);

    assertThat((Object) tail.comp()).isEqualTo(whole.comp().subList(420, 700));
    assertThat((Object) tail.coordinated()).isEqualTo(whole.coordinated().subList(420, 700));
  }

  private static double mbps(LongList bitsPerSlot) {
    return bitsPerSlot.longStream().average().orElseThrow() / 2000;
  }

  @ParameterizedTest
  @CsvSource({"0.01, 80.5", "0.1, 56.2"})
  void beamsFromAWrongEstimateLoseWhatTheReferenceLoses(double error, double expected) {
    assertThat(compMbps("radio.csi.error = " + error)).isCloseTo(expected, withinPercentage(2));
  }

  @Test
  void anOldEstimateActsAsItsEquivalentError() {
    // 2 pi fd tau is 0.2 pi, where J0 is 0.9037.
    assertThat(
            compMbps(
                "radio { fading = jakes, carrier = 1.5 GHz, csi.age = 2 ms },"
                    + " network.mobility.speed = 36 km/h"))
        .isCloseTo(compMbps("radio.csi.error = " + (1 - 0.9037 * 0.9037)), withinPercentage(2));
  }

  private static double compMbps(String settings) {
    return mbps(
        new FadingRates(RunPlan.of(Scenario.parse("network.user-offset = 60 m, " + settings)))
            .rates(0, 10_000)
            .comp());
  }
}
