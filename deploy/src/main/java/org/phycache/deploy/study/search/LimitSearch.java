package org.phycache.deploy.study.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Narrows a range to the value at which a target is just met. It learns the direction from the
 * ends. Its interval reaches from the last value that misses the target beyond chance to the first
 * that meets it beyond chance, so it assumes nothing about what lies between the values tried.
 *
 * <p>It holds no state but the trials, so the same results always lead to the same next value.
 */
public final class LimitSearch {
  public static final int MAX_TRIALS = 12;

  /** A gap of more than this share of the range is halved, since a line fits it badly. */
  private static final double WIDE = 0.13;

  /** A new value keeps this share of its gap from both ends, so that the gap always shrinks. */
  private static final double LEAST_STEP = 0.15;

  /** A gap below this share of the interval is not worth more runs. */
  private static final double SLACK = 0.3;

  /** The runs at one value. */
  public record Trial(double value, Margin margin) {}

  /** Two neighbours, and the margin to aim for between them, in half-widths. */
  private record Gap(Trial from, Trial to, double aim, double weight) {}

  private final Scale scale;
  private final boolean rising;

  /** From the end that misses to the end that meets, if they differ. */
  private final List<Trial> trials;

  public LimitSearch(Scale scale, List<Trial> tried) {
    this.scale = scale;
    trials = new ArrayList<>(tried);
    trials.sort(Comparator.comparingDouble(Trial::value));
    rising = trials.isEmpty() || first().margin().mean() <= last().margin().mean();
    if (!rising) {
      Collections.reverse(trials);
    }
  }

  /** The values to try now. None when the search is over. */
  public List<Double> next() {
    List<Double> ends = untried(DoubleStream.of(scale.low(), scale.high()));
    if (!ends.isEmpty()) {
      return ends;
    }
    if (endsAgree()) {
      return untried(
          DoubleStream.of(0.25, 0.5, 0.75)
              .flatMap(share -> scale.between(scale.low(), scale.high(), share).stream()));
    }
    return gaps().stream()
        .filter(gap -> trials.size() < MAX_TRIALS && width(gap) > scale.precision())
        .sorted(Comparator.comparingDouble(gap -> -gap.weight() * width(gap)))
        .flatMap(
            gap -> scale.between(gap.from().value(), gap.to().value(), share(gap)).stream().boxed())
        .limit(1)
        .toList();
  }

  public Limit limit() {
    if (!next().isEmpty()) {
      return new Limit(Limit.Outcome.UNFINISHED, null, null, null, rising, true);
    }
    boolean monotone = isMonotone();
    if (endsAgree()) {
      return withoutCrossing(monotone);
    }
    int answer = answer();
    boolean hasIntervals =
        trials.stream().noneMatch(trial -> Double.isNaN(trial.margin().halfWidth()));
    int missed = surelyMissed();
    int met = surelyMet(answer);
    // A whole number that surely misses cannot be the answer, but its neighbour can.
    Double before =
        missed < 0 || !hasIntervals
            ? null
            : trials.get(missed).value() + (scale.whole() ? rising ? 1 : -1 : 0);
    Double after = met < 0 || !hasIntervals ? null : trials.get(met).value();
    return new Limit(
        Limit.Outcome.FOUND,
        trials.get(answer).value(),
        rising ? before : after,
        rising ? after : before,
        rising,
        monotone);
  }

  private Limit withoutCrossing(boolean monotone) {
    boolean met = first().margin().isMet();
    if (trials.stream().allMatch(trial -> trial.margin().isMet() == met)) {
      return new Limit(
          met ? Limit.Outcome.ALWAYS_MET : Limit.Outcome.NEVER_MET,
          met ? first().value() : null,
          null,
          null,
          rising,
          monotone);
    }
    Trial best =
        Collections.max(trials, Comparator.comparingDouble(trial -> trial.margin().mean()));
    return new Limit(
        monotone ? Limit.Outcome.UNDECIDED : Limit.Outcome.NOT_MONOTONE,
        best.value(),
        null,
        null,
        rising,
        monotone);
  }

  /**
   * Those around the answer and at the two ends of its interval, where more runs could tell more.
   */
  private List<Gap> gaps() {
    int answer = answer();
    int missed = surelyMissed();
    int met = surelyMet(answer);
    double slack =
        SLACK
            * scale.distance(
                trials.get(Math.max(0, missed)).value(),
                (met < 0 ? last() : trials.get(met)).value());
    List<Gap> gaps = new ArrayList<>();
    Gap around = new Gap(trials.get(answer - 1), trials.get(answer), 0.15, 2);
    boolean isJustMet = around.to().margin().moved(-SLACK) < 0;
    if (!isJustMet && width(around) > slack / 2) {
      gaps.add(around);
    }
    if (missed >= 0) {
      gaps.add(new Gap(trials.get(missed), trials.get(missed + 1), -1.2, 1));
    }
    if (met >= 0) {
      gaps.add(new Gap(trials.get(met - 1), trials.get(met), 1.2, 1));
    }
    gaps.removeIf(gap -> gap.weight() == 1 && width(gap) <= slack);
    return gaps;
  }

  /** Where a straight line through the two margins has the one that is aimed for. */
  private double share(Gap gap) {
    double from = gap.from().margin().moved(-gap.aim());
    double to = gap.to().margin().moved(-gap.aim());
    return width(gap) > WIDE * scale.distance(scale.low(), scale.high())
            || !Double.isFinite(to - from)
            || to <= from
        ? 0.5
        : Math.max(LEAST_STEP, Math.min(1 - LEAST_STEP, from / (from - to)));
  }

  /** The place of the first trial that meets the target, after the last that surely misses it. */
  private int answer() {
    return IntStream.range(surelyMissed() + 1, trials.size())
        .filter(place -> trials.get(place).margin().isMet())
        .findFirst()
        .orElseThrow();
  }

  private int surelyMissed() {
    return IntStream.range(0, trials.size())
        .filter(place -> trials.get(place).margin().isSurely(false))
        .max()
        .orElse(-1);
  }

  private int surelyMet(int from) {
    return IntStream.range(from, trials.size())
        .filter(place -> trials.get(place).margin().isSurely(true))
        .findFirst()
        .orElse(-1);
  }

  private boolean isMonotone() {
    boolean rises = false;
    boolean falls = false;
    for (int one = 0; one < trials.size(); one++) {
      for (Trial later : trials.subList(one + 1, trials.size())) {
        rises |= later.margin().isSurelyAbove(trials.get(one).margin());
        falls |= trials.get(one).margin().isSurelyAbove(later.margin());
      }
    }
    return !(rises && falls);
  }

  private List<Double> untried(DoubleStream values) {
    return values
        .distinct()
        .filter(value -> trials.stream().noneMatch(trial -> trial.value() == value))
        .boxed()
        .toList();
  }

  private double width(Gap gap) {
    return scale.distance(gap.from().value(), gap.to().value());
  }

  private boolean endsAgree() {
    return first().margin().isMet() == last().margin().isMet();
  }

  private Trial first() {
    return trials.get(0);
  }

  private Trial last() {
    return trials.get(trials.size() - 1);
  }
}
