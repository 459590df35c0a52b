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
      rates.add(slot / slotsPerGeneration * 20 + random.nextInt(20), slot, true);
    }
    rates.add(-1, 500_000, true);
    rates.choose();
    assertThat(rates.count(rates.rank(-1), 500_000)).isCloseTo(1, within(1e-9));
    return rates.count(rates.rank(-1), 620_000);
  }

  /**
   * What another cell's request counts for, when that cell asks for these objects and the own for 0
   * to 19.
   */
  private static double learntWeight(int othersFirstObject) {
    RequestRates rates = new RequestRates(Scenario.parse("").time());
    SplittableRandom random = new SplittableRandom(1);
    for (int slot = 0; slot < 100_000; slot += 50) {
      boolean own = random.nextInt(7) == 0;
      rates.add((own ? 0 : othersFirstObject) + random.nextInt(20), slot, own);
    }
    rates.add(-1, 100_000, false);
    rates.choose();
    return rates.count(rates.rank(-1), 100_000);
  }

  @Test
  void neighboursCountInFullOnlyIfTheyShareOnesTastes() {
    assertThat(learntWeight(0)).isCloseTo(1, within(1e-9));
    assertThat(learntWeight(100)).isCloseTo(1.0 / 64, within(1e-9));
  }

  @Test
  void steadyPopularityIsRememberedLongAndMovingPopularityBriefly() {
    assertThat(learntDecay(Integer.MAX_VALUE)).isGreaterThan(0.8);
    assertThat(learntDecay(25_000)).isLessThan(0.07);
  }
}
