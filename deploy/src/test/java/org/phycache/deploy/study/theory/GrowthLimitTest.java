package org.phycache.deploy.study.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.error.RunFailed;

class GrowthLimitTest {
  @ParameterizedTest
  @ValueSource(doubles = {25, 40, 60})
  void theBracketDoesNotDependOnTheGuess(double guess) {
    GrowthLimit search = GrowthLimit.from(guess, rate -> rate > 40 ? 0.1 : 0);

    assertThat(search.low()).isBetween(39.0, 40.0);
    assertThat(search.high()).isBetween(40.0, 41.0);
  }

  @Test
  void aSearchThatFindsNoLimitSaysSo() {
    assertThatThrownBy(() -> GrowthLimit.from(40, rate -> 0)).isInstanceOf(RunFailed.class);
  }
}
