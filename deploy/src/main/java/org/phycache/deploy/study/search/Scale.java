package org.phycache.deploy.study.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The values that a search may try, and how far apart they count as being.
 *
 * @param logarithmic whether ratios count, rather than differences
 * @param precision the distance below which two values count as one
 * @param digits how many a value needs at least. It gets no more than set it apart.
 */
public record Scale(
    double low, double high, boolean logarithmic, boolean whole, double precision, int digits) {
  /** A range from zero is logarithmic above this share of its length. */
  private static final double NEAR_ZERO = 0.02;

  private static final int MOST_DIGITS = 17;

  /**
   * Within 1 % if the range is wide, and otherwise within 0.5 % of its length. A level in dB is
   * logarithmic already.
   */
  public static Scale of(double low, double high, boolean whole, boolean isLevel) {
    boolean wide = !isLevel && low >= 0 && high > 4 * low;
    return new Scale(low, high, wide, whole, wide ? 0.01 : (high - low) / 200, 3);
  }

  double distance(double one, double other) {
    return Math.abs(place(one) - place(other));
  }

  /** The value at a share of the way, unless there is none between the two. */
  OptionalDouble between(double from, double to, double share) {
    double place = place(from) + share * (place(to) - place(from));
    double exact = logarithmic ? StrictMath.exp(place) - offset() : place;
    double least = Math.min(from, to);
    double most = Math.max(from, to);
    return (whole
            ? DoubleStream.of(Math.min(most - 1, Math.max(least + 1, Math.rint(exact))))
            : IntStream.rangeClosed(digits, MOST_DIGITS)
                .mapToDouble(count -> new BigDecimal(exact, new MathContext(count)).doubleValue()))
        .filter(value -> least < value && value < most)
        .findFirst();
  }

  private double place(double value) {
    return logarithmic ? StrictMath.log(value + offset()) : value;
  }

  private double offset() {
    return low == 0 ? NEAR_ZERO * high : 0;
  }
}
