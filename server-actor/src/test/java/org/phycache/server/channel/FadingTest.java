package org.phycache.server.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;

class FadingTest {
  @Test
  void pathLossAtAHundredMetresLeavesTwentyOneDecibels() {
    // 30 dBm - 104 dB of loss, over -174 + 70 + 9 = -95 dBm of noise.
    assertThat(new MeanGains(RunPlan.of(Scenario.parse(""))).at(100))
        .isCloseTo(Math.pow(10, 2.1), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 343})
  void outsideInterferenceIsTheSumOfEveryOtherStationAtItsLoad(int cells) {
    Scenario scenario = Scenario.parse("network { cluster-size = 7, cells = " + cells + " }");
    RunPlan plan = RunPlan.of(scenario, Attachment.topology(scenario, 0), LongList.of());
    MeanGains gains = new MeanGains(plan);
    double[] loads = new Random(1).doubles(cells).toArray();
    for (int user = 0; user < cells; user += 5) {
      int own = user;
      double exact =
          1
              + IntStream.range(0, cells)
                  .filter(cell -> cell / 7 != own / 7)
                  .mapToDouble(cell -> loads[cell] * gains.of(own, cell))
                  .sum();
      assertThat(
              gains.noiseAndInterference(
                  user, plan.topology().clusterOf(user), cell -> loads[cell]))
          .isCloseTo(exact, withinPercentage(0.002));
    }
  }
}
