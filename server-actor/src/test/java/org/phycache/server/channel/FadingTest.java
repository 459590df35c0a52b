package org.phycache.server.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.LoadField;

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
    LoadField loads =
        new LoadField(LongArrayList.toList(new Random(1).longs(cells, 0, 1 << 20)), LongList.of());
    for (int user = 0; user < cells; user += 5) {
      int own = user;
      double exact =
          1
              + IntStream.range(0, cells)
                  .filter(cell -> cell / 7 != own / 7)
                  .mapToDouble(cell -> loads.load(cell) * gains.of(own).from(cell))
                  .sum();
      assertThat(gains.of(user).noiseAndInterference(1, plan.topology().clusterOf(user), loads))
          .isCloseTo(exact, withinPercentage(0.002));
    }
  }

  /** J0 is 0.9037 at 0.2 pi, has its first zero at 2.4048, and is least at 3.8317. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.62832, 0.9037", "2.4048, 0", "3.8317, -0.4028"})
  void jakesFadingCorrelatesByBesselsJ0(double angle, double j0) {
    // The Doppler frequency is 50 Hz, so a slot of 2 ms is a tenth of a turn.
    Fading fading =
        Fadings.create(
            Scenario.parse(
                "radio { fading = jakes, carrier = 1.5 GHz }, network.mobility.speed = 36 km/h"));
    ZMatrixRMaj gains = new ZMatrixRMaj(1, 2);
    double sum = 0;
    for (int user = 0; user < 20_000; user++) {
      fading.draw(user, user, 0, Math.sqrt(0.5), gains, 0, 1, 1);
      fading.draw(user + angle / (0.2 * Math.PI), user, 0, Math.sqrt(0.5), gains, 2, 1, 1);
      sum += gains.data[0] * gains.data[2] + gains.data[1] * gains.data[3];
    }
    assertThat(sum / 20_000).isCloseTo(j0, within(0.02));
  }
}
