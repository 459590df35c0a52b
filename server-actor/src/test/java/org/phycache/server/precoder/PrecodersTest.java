package org.phycache.server.precoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.model.Mode;
import org.phycache.plugin.radio.Channel;
import org.phycache.server.channel.MeanGains;
import org.phycache.server.channel.SlotChannels;
import org.phycache.server.radio.FadingRates;

class PrecodersTest {
  private static final List<String> NAMES = List.of("zf", "zf-max-weight", "wmmse");

  private static Channel draw(Scenario scenario, int slot) {
    return new SlotChannels(RunPlan.of(scenario), new MeanGains(RunPlan.of(scenario))).draw(slot);
  }

  private static double[] someWeights(int users, Random random) {
    return random.doubles(users).map(weight -> weight < 0.3 ? 0 : weight).toArray();
  }

  private static double[] rates(Scenario scenario, Mode mode, Channel channel, double[] weights) {
    double[] rates = new double[weights.length];
    Precoders.create(scenario, mode).rates(channel, weights, rates);
    return rates;
  }

  private static double weightedSum(
      Scenario scenario, Mode mode, Channel channel, double[] weights) {
    double[] rates = rates(scenario, mode, channel, weights);
    return IntStream.range(0, rates.length).mapToDouble(user -> weights[user] * rates[user]).sum();
  }

  private static Scenario anyRadio(String precoder, Random random) {
    int userAntennas = 1 + random.nextInt(3);
    int bsAntennas = (precoder.equals("wmmse") ? 1 : userAntennas) + random.nextInt(4);
    return Scenario.parse(
        "seed = %s, network.cells = %s, radio { precoder = %s, bs-antennas = %s, user-antennas = %s, power = %s dBm }"
            .formatted(
                random.nextInt(),
                List.of(1, 3, 7).get(random.nextInt(3)),
                precoder,
                bsAntennas,
                userAntennas,
                random.nextInt(50)));
  }

  @Property(seed = "1", tries = 300)
  void everyPrecoderKeepsEachBudgetAndGetsTheLogDetRateOfItsBeams(
      @ForAll long seed, @ForAll Mode mode) {
    Random random = new Random(seed);
    Scenario scenario = anyRadio(NAMES.get(random.nextInt(3)), random);
    Channel channel = draw(scenario, 0);
    double[] weights = someWeights(scenario.cells(), random);
    int antennas = channel.bsAntennas();

    ZMatrixRMaj beams = ((Beamformer) Precoders.create(scenario, mode)).beams(channel, weights);

    ZMatrixRMaj heard = Matrices.times(channel.gains(), beams);
    double[] rates = rates(scenario, mode, channel, weights);
    for (int cell = 0; cell < scenario.cells(); cell++) {
      double power =
          Matrices.power(Matrices.block(beams, cell * antennas, 0, antennas, beams.numCols));
      assertThat(power).isLessThan(1 + 1e-9);
      assertThat(rates[cell])
          .isCloseTo(logDetRate(heard, cell, channel.userAntennas()), within(1e-5));
      if (mode == Mode.COORDINATED) {
        int streams = channel.userAntennas();
        assertThat(
                Matrices.power(
                    Matrices.block(beams, cell * antennas, cell * streams, antennas, streams)))
            .isEqualTo(power);
      }
    }
  }

  /** log2 det(Omega + S) - log2 det(Omega), straight from the definition. */
  private static double logDetRate(ZMatrixRMaj heard, int user, int antennas) {
    ZMatrixRMaj all = Matrices.block(heard, user * antennas, 0, antennas, heard.numCols);
    ZMatrixRMaj own = Matrices.block(heard, user * antennas, user * antennas, antennas, antennas);
    ZMatrixRMaj total = Matrices.plusIdentity(Matrices.timesH(all, all), 1);
    Complex_F64 withSignal = CommonOps_ZDRM.det(total);
    return Math.log(
            withSignal.real
                / CommonOps_ZDRM.det(Matrices.minus(total, Matrices.timesH(own, own))).real)
        / Math.log(2);
  }

  @Property(seed = "2")
  void wmmseNeverLowersItsObjective(@ForAll long seed, @ForAll Mode mode) {
    Random random = new Random(seed);
    Scenario scenario = anyRadio("wmmse", random);
    Channel channel = draw(scenario, 0);
    double[] weights = random.doubles(scenario.cells(), 0.1, 1).toArray();
    WmmseAscent ascent =
        new WmmseAscent(
            channel, mode, weights, new Wmmse(mode, scenario).matchedBeams(channel, weights));

    for (int iteration = 0; iteration < 10; iteration++) {
      double before = ascent.objective();
      ascent.iterate();
      assertThat(ascent.objective()).isGreaterThan(before * (1 - 1e-8));
    }
  }

  @Property(seed = "3", tries = 60)
  void wmmseGivesOneUserTheWaterFillingCapacity(
      @ForAll long seed, @ForAll Mode mode, @ForAll @IntRange(max = 30) int dbm) {
    Scenario scenario =
        Scenario.parse(
            "seed = %s, network.cells = 1, radio { precoder = wmmse, bs-antennas = 3, user-antennas = 2, power = %s dBm,"
                    .formatted(seed, dbm)
                + " wmmse { tolerance = 1e-10, max-iterations = 2000 } }");
    Channel channel = draw(scenario, 0);
    ZMatrixRMaj gram = Matrices.timesH(channel.gains(), channel.gains());
    double half = (gram.getReal(0, 0) + gram.getReal(1, 1)) / 2;
    double strong = half + Math.sqrt(half * half - CommonOps_ZDRM.det(gram).real);
    double weak = 2 * half - strong;
    double share = Math.min(1, (1 + 1 / weak - 1 / strong) / 2);
    double capacity = Math.log((1 + share * strong) * (1 + (1 - share) * weak)) / Math.log(2);

    assertThat(rates(scenario, mode, channel, new double[] {1})[0])
        .isCloseTo(capacity, withinPercentage(0.01));
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void onAverageEachPrecoderBeatsTheSimplerOne(Mode mode) {
    double[] sums = new double[NAMES.size()];
    for (int rank = 0; rank < sums.length; rank++) {
      Scenario scenario = Scenario.parse("radio.precoder = " + NAMES.get(rank));
      for (int slot = 0; slot < 100; slot++) {
        sums[rank] +=
            weightedSum(scenario, mode, draw(scenario, slot), someWeights(7, new Random(slot)));
      }
    }

    assertThat(sums).isSorted().doesNotHaveDuplicates();
  }

  @Property(seed = "4")
  void theChosenGroupIsTheBestOfAllPairsAndSingles(@ForAll long seed) {
    Scenario scenario = Scenario.parse("radio.precoder = zf-max-weight, seed = " + seed);
    Channel channel = draw(scenario, 0);
    double[] weights = someWeights(7, new Random(seed));
    double best = 0;
    for (int first = 0; first < 7; first++) {
      for (int second = first; second < 7; second++) {
        IntList group = first == second ? IntList.of(first) : IntList.of(first, second);
        best =
            Math.max(
                best,
                weightedSum(
                    Scenario.parse(""),
                    Mode.COORDINATED,
                    new Channel(channel.gains(), 2, group),
                    weights));
      }
    }

    assertThat(weightedSum(scenario, Mode.COORDINATED, channel, weights))
        .isCloseTo(best, within(1e-9));
  }

  /** Far below 0 dB the rounds can run out first, a few per cent short of a tiny sum. */
  @ParameterizedTest
  @CsvSource({"-3, 0.99", "-2, 0.99", "-1, 0.99", "0, 0.99", "1, 0.9", "2, 0.9"})
  void twoStreamsGetThePowersThatASearchFinds(int decades, double leastShare) {
    Random random = new Random(5);
    for (int trial = 0; trial < 50; trial++) {
      assertNearTheSearch(random, decades, leastShare);
    }
  }

  private static void assertNearTheSearch(Random random, int decades, double leastShare) {
    double[][] cost =
        Stream.generate(
                () -> random.doubles(2, 0.01, 1).map(c -> c * Math.pow(10, decades)).toArray())
            .limit(3)
            .toArray(double[][]::new);
    double[] weights = random.doubles(2, 0.1, 1).toArray();
    double best = 0;
    for (double share = 0; share <= 1; share += 1.0 / 4096) {
      double first = share;
      double worst =
          Stream.of(cost).mapToDouble(c -> c[0] * first + c[1] * (1 - first)).max().orElseThrow();
      best =
          Math.max(
              best,
              weights[0] * Math.log1p(first / worst)
                  + weights[1] * Math.log1p((1 - first) / worst));
    }

    double[] powers = PowerAllocation.solve(cost, weights);

    assertThat(weights[0] * Math.log1p(powers[0]) + weights[1] * Math.log1p(powers[1]))
        .isGreaterThan(leastShare * best);
    for (double[] station : cost) {
      assertThat(station[0] * powers[0] + station[1] * powers[1]).isLessThan(1 + 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 1, 2", "4, 2, 2, 4", "4, 1, 1, 4"})
  void atHighSnrTheSlopeOfTheRatesIsTheDof(
      int bsAntennas, int userAntennas, double compDof, double coordinatedStreams) {
    IntFunction<ServerMessage.Rates> at =
        dbm ->
            new FadingRates(
                    RunPlan.of(
                        Scenario.parse(
                            "radio { bs-antennas = %s, user-antennas = %s, power = %s dBm }"
                                .formatted(bsAntennas, userAntennas, dbm))))
                .rates(0, 200);
    ToDoubleFunction<Function<ServerMessage.Rates, LongList>> slope =
        mode ->
            (mode.apply(at.apply(90)).longStream().sum()
                    - mode.apply(at.apply(80)).longStream().sum())
                / (200 * 7 * 20_000.0)
                / (Math.log(10) / Math.log(2));

    assertThat(slope.applyAsDouble(ServerMessage.Rates::comp)).isCloseTo(compDof, within(1e-3));
    assertThat(slope.applyAsDouble(ServerMessage.Rates::coordinated))
        .isCloseTo(coordinatedStreams / 7, within(1e-3));
  }

  @Test
  void aDeadChannelGivesEveryPrecoderZero() {
    for (String name : NAMES) {
      for (Mode mode : Mode.values()) {
        Channel dead = new Channel(new ZMatrixRMaj(4, 8), 4, IntList.of(0, 1));
        assertThat(
                rates(Scenario.parse("radio.precoder = " + name), mode, dead, new double[] {1, 1}))
            .containsOnly(0);
      }
    }
  }

  @Test
  void zeroForcingRefusesMoreStreamsThanAntennas() {
    assertThatThrownBy(() -> Precoders.create(Scenario.parse("radio.user-antennas = 3"), Mode.COMP))
        .hasMessageContaining("wmmse");
  }
}
