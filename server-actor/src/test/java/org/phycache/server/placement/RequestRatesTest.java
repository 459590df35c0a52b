package org.phycache.server.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.Scenario;

class RequestRatesTest {
  /**
   * What is left of a count after 240 s, once the half-life has been learnt from 1,000 s of
   * requests.
   */
  private static double learntDecay(int slotsPerGeneration) {
    RequestRates rates = new RequestRates(Scenario.parse("").time());
    SplittableRandom random = new SplittableRandom(1);
    for (int slot = 0; slot < 500_000; slot += 50) {
      rates.add(slot / slotsPerGeneration * 20 + random.nextInt(20), slot);
    }
    rates.add(-1, 500_000);
    rates.choose();
    assertThat(rates.count(rates.rank(-1), 500_000)).isCloseTo(1, within(1e-9));
    return rates.count(rates.rank(-1), 620_000);
  }

  @Test
  void steadyPopularityIsRememberedLongAndMovingPopularityBriefly() {
    assertThat(learntDecay(Integer.MAX_VALUE)).isGreaterThan(0.8);
    assertThat(learntDecay(25_000)).isLessThan(0.07);
  }
}
