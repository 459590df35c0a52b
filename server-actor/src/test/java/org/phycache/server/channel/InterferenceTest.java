package org.phycache.server.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.LoadField;

class InterferenceTest {
  /** In the last, far stations are most of what is heard. */
  @ParameterizedTest
  @CsvSource({
    "343, 1, 30",
    "1183, 1, 60",
    "1183, 0.3, 30",
    "1183, 0.3, 60",
    "9583, 0.5, 60",
    "1183, 0.02, 90"
  })
  void lumpingErrsByUnderOnePerCent(int cells, double busyShare, int dbm) {
    String keys =
        "network { cluster-size = 7, cells = %d }, radio.power = %d dBm".formatted(cells, dbm);
    Scenario scenario = Scenario.parse(keys);
    RunPlan plan = RunPlan.of(scenario, Attachment.topology(scenario, 0), LongList.of());
    Interference exact = new Interference(scenario);
    Interference lumped = new Interference(Scenario.parse(keys + ", radio.far-field = lumped"));
    Random random = new Random(1);
    LoadField loads =
        lumped.field(
            LongArrayList.toList(
                LongStream.range(0, cells)
                    .map(cell -> random.nextDouble() < busyShare ? random.nextInt(1 << 20) : 0)));
    List<Point> users = Layout.of(plan).users();
    double worst =
        IntStream.range(0, Math.min(cells, 1200))
            .mapToDouble(
                user ->
                    Math.abs(
                        lumped.at(users.get(user), 1, plan.topology().clusterOf(user), loads)
                                / exact.at(
                                    users.get(user), 1, plan.topology().clusterOf(user), loads)
                            - 1))
            .max()
            .orElseThrow();

    assertThat(worst).isStrictlyBetween(0.0, 0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 133, 343})
  void theExactSumIsThatOfEachStationsOwnGain(int cells) {
    Scenario scenario = Scenario.parse("network { cluster-size = 7, cells = %d }".formatted(cells));
    RunPlan plan = RunPlan.of(scenario, Attachment.topology(scenario, 0), LongList.of());
    LoadField loads =
        new Interference(scenario)
            .field(LongArrayList.toList(new Random(2).longs(cells, 0, 1 << 20)));
    MeanGains gains = new MeanGains(plan);
    for (int user = 0; user < cells; user++) {
      assertThat(gains.of(user).noiseAndInterference(1, plan.topology().clusterOf(user), loads))
          .isCloseTo(
              Interference.exact(1, plan.topology().clusterOf(user), loads, gains.of(user)::from),
              withinPercentage(0.01));
    }
  }

  @Test
  void lumpingGivesWayToShadowing() {
    assertThat(Interference.isLumped(Scenario.parse("radio.far-field = lumped"))).isTrue();
    assertThat(
            Interference.isLumped(Scenario.parse("radio { far-field = lumped, path-loss = umi }")))
        .isFalse();
  }
}
