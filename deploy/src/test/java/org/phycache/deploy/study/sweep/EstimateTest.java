package org.phycache.deploy.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class EstimateTest {
  /** Student's sleep data (1908): ten paired differences, whose interval is 0.70 to 2.46 hours. */
  @Test
  void theIntervalIsTheTextbooks() {
    Estimate gain = Estimate.of(1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4).orElseThrow();

    assertThat(gain.mean() - gain.halfWidth()).isCloseTo(0.7001142, within(1e-6));
    assertThat(gain.mean() + gain.halfWidth()).isCloseTo(2.4598858, within(1e-6));
    assertThat(List.of(gain.sideOf(0), gain.sideOf(1), gain.sideOf(3))).containsExactly(1, 0, -1);
  }

  @Test
  void oneValueHasNoIntervalAndNoneHasNoMean() {
    assertThat(Estimate.of(4)).contains(new Estimate(4, null));
    assertThat(Estimate.of()).isEmpty();
  }
}
