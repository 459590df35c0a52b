package org.phycache.deploy.study.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.phycache.deploy.study.sweep.Estimate;

class LimitSearchTest {
  private static final Scale WIDE = Scale.of(10, 500, false, false);

  private final List<LimitSearch.Trial> trials = new ArrayList<>();

  private Limit search(Scale scale, DoubleFunction<Margin> margins) {
    trials.clear();
    for (List<Double> next = new LimitSearch(scale, trials).next();
        !next.isEmpty();
        next = new LimitSearch(scale, trials).next()) {
      next.forEach(value -> trials.add(new LimitSearch.Trial(value, margins.apply(value))));
    }
    assertThat(trials)
        .hasSizeLessThanOrEqualTo(LimitSearch.MAX_TRIALS)
        .extracting(LimitSearch.Trial::value)
        .doesNotHaveDuplicates()
        .allMatch(value -> scale.low() <= value && value <= scale.high());
    return new LimitSearch(scale, trials).limit();
  }

  @Test
  void theIntervalHoldsTheLimitOfAnyExactMonotoneResultInEitherDirection() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      double truth = 10 * Math.pow(50, 0.02 + 0.96 * random.nextDouble());
      double sign = random.nextBoolean() ? 1 : -1;
      double power = 4 * random.nextDouble() + 0.2;
      boolean steps = round % 4 == 0;

      Limit limit =
          search(
              WIDE,
              value ->
                  new Margin(
                      sign
                          * (steps
                              ? Math.signum(value - truth)
                              : 1 - Math.pow(truth / value, power)),
                      0));

      assertThat(limit.rising()).isEqualTo(sign > 0);
      assertThat(truth).isBetween(limit.low(), limit.high());
      assertThat(limit.value()).isCloseTo(truth, withinPercentage(2));
      assertThat(sign * (limit.value() - truth)).isNotNegative();
    }
  }

  @Test
  void withNoiseTheIntervalHoldsTheLimitNineteenTimesInTwentyAndIsNotMuchWiderThanNeeded() {
    Random random = new Random(2);
    int held = 0;
    double widths = 0;
    for (int round = 0; round < 1000; round++) {
      Estimate noise =
          Estimate.of(DoubleStream.generate(() -> 0.05 * random.nextGaussian()).limit(5).toArray())
              .orElseThrow();
      Limit limit =
          search(
              WIDE,
              value ->
                  value < 14
                      ? Margin.of(false)
                      : new Margin(Math.log(value / 25) + noise.mean(), noise.halfWidth()));
      held += limit.low() <= 25 && 25 <= limit.high() ? 1 : 0;
      widths += Math.log(limit.high() / limit.low()) / (2 * noise.halfWidth());
    }

    assertThat(held).isBetween(940, 990);
    assertThat(widths / 1000).isBetween(1.0, 1.4);
  }

  @Test
  void itStopsEarlyWhereRunsCannotTellValuesApart() {
    search(WIDE, value -> new Margin(Math.log(value / 60), 0.8));

    assertThat(trials).hasSizeLessThan(9);
  }

  @Test
  void wholeNumbersStayWholeAndTheAnswerIsTheLastThatMeets() {
    for (int most = 1; most < 40; most++) {
      double truth = most;

      assertThat(search(Scale.of(1, 40, true, false), value -> new Margin(truth - value, 0)))
          .isEqualTo(new Limit(Limit.Outcome.FOUND, truth, truth, truth, false, true));
      assertThat(trials).allMatch(trial -> trial.value() % 1 == 0);
    }
  }

  @Test
  void aRangeMayStartAtZeroOrBelow() {
    assertThat(
            search(Scale.of(0, 1000, false, false), value -> new Margin(Math.sqrt(value) - 5, 0))
                .value())
        .isBetween(25.0, 25.5);
    assertThat(search(Scale.of(-10, 40, false, true), value -> new Margin(value + 3, 0)).value())
        .isBetween(-3.0, -2.7);
  }

  @Test
  void itSaysWhenThereIsNoLimitToFind() {
    assertThat(search(WIDE, value -> new Margin(-1 / value, 0)))
        .isEqualTo(new Limit(Limit.Outcome.NEVER_MET, null, null, null, true, true));
    assertThat(search(WIDE, value -> new Margin(1 / value, 0)))
        .isEqualTo(new Limit(Limit.Outcome.ALWAYS_MET, 500.0, null, null, false, true));
    DoubleUnaryOperator hump = value -> 0.5 - Math.abs(Math.log(value / 70));
    assertThat(search(WIDE, value -> new Margin(hump.applyAsDouble(value), 0.1)).outcome())
        .isEqualTo(Limit.Outcome.NOT_MONOTONE);
    assertThat(search(WIDE, value -> new Margin(hump.applyAsDouble(value), 5)).outcome())
        .isEqualTo(Limit.Outcome.UNDECIDED);
    assertThat(
            search(
                WIDE,
                value -> new Margin(hump.applyAsDouble(value) + (value > 200 ? 1.6 : 0), 0.01)))
        .extracting(Limit::outcome, Limit::monotone)
        .containsExactly(Limit.Outcome.FOUND, false);
  }

  @Test
  void anEndThatMayBeChanceLeavesTheIntervalOpenAndOneRunGivesNone() {
    assertThat(search(WIDE, value -> new Margin(Math.log(value / 450), 0.3)))
        .matches(limit -> limit.low() < 450 && limit.high() == null);
    assertThat(search(WIDE, value -> new Margin(value - 50, Double.NaN)))
        .matches(limit -> limit.value() < 51 && limit.low() == null && limit.high() == null);
  }

  @Test
  void severalTargetsAreSurelyMetOnlyIfEachIsAndSurelyMissedIfAnyIs() {
    assertThat(Margin.all(List.of(new Margin(0.1, 0.01), new Margin(0.2, 0.5))))
        .matches(all -> all.isMet() && !all.isSurely(true));
    assertThat(Margin.all(List.of(new Margin(-0.1, 0.01), new Margin(-0.2, 0.5))).isSurely(false))
        .isTrue();
  }
}
