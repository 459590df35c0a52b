package org.phycache.server.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.phycache.common.config.Scenario;
import org.phycache.server.config.RadioConfig;

class FadingTest {
  @Test
  void pathLossAtAHundredMetresLeavesTwentyOneDecibels() {
    // 30 dBm - 104 dB of loss, over -174 + 70 + 9 = -95 dBm of noise.
    assertThat(Fading.meanSnr(RadioConfig.read(Scenario.parse("")), 100))
        .isCloseTo(Math.pow(10, 2.1), within(1e-9));
  }
}
