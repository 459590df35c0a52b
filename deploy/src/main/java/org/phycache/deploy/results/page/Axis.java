package org.phycache.deploy.results.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An axis with round ends.
 *
 * @param step between ticks, if linear
 * @param categories if not empty, the names of 0, 1, 2 and so on
 */
record Axis(
    String label, double min, double max, double step, boolean log, List<String> categories) {
  /** Beyond this ratio, a linear axis flattens the small values. */
  private static final double WIDE = 30;

  static Axis named(String label, List<String> categories) {
    return new Axis(label, -0.5, categories.size() - 0.5, 1, false, categories);
  }

  static Axis linear(String label, double low, double high) {
    if (low > high) {
      return linear(label, 0, 1);
    }
    if (high - low <= 1e-9 * Math.abs(high)) {
      return low == 0
          ? linear(label, 0, 1)
          : linear(label, Math.min(0, 2 * low), Math.max(0, 2 * high));
    }
    double rough = (high - low) / 7;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        decade * DoubleStream.of(1, 2, 5).filter(n -> n * decade >= rough).findFirst().orElse(10);
    return new Axis(
        label,
        step * Math.floor(low / step + 1e-9),
        step * Math.ceil(high / step - 1e-9),
        step,
        false,
        List.of());
  }

  static Axis logarithmic(String label, double low, double high) {
    return new Axis(
        label,
        Math.pow(10, Math.floor(Math.log10(low))),
        Math.pow(10, Math.ceil(Math.log10(high))),
        1,
        true,
        List.of());
  }

  /** Logarithmic if the values span a wide range and crowd at its low end. */
  static Axis fitting(String label, double[] values) {
    DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
    long low = DoubleStream.of(values).filter(value -> value < range.getMax() / 4).count();
    return isWide(range) && 2 * low >= values.length
        ? logarithmic(label, range.getMin(), range.getMax())
        : linear(label, range.getMin(), range.getMax());
  }

  static boolean isWide(DoubleSummaryStatistics range) {
    return range.getMin() > 0 && range.getMax() >= WIDE * range.getMin();
  }

  /** A place on the axis, and what is written there. */
  record Tick(double value, String text) {}

  /** Evenly spaced, and at most so many. */
  List<Tick> ticks(int most) {
    int count =
        !categories.isEmpty()
            ? categories.size()
            : 1 + (int) Math.round(log ? Math.log10(max / min) : (max - min) / step);
    return IntStream.iterate(0, index -> index < count, index -> index + (count - 1) / most + 1)
        .mapToObj(
            index -> {
              double value = log ? min * Math.pow(10, index) : min + index * step;
              return categories.isEmpty()
                  ? new Tick(value, written(value))
                  : new Tick(index, categories.get(index));
            })
        .toList();
  }

  private String written(double value) {
    return !log && Math.abs(value) < step / 2
        ? "0"
        : new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString();
  }

  /** How far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    double share = reach(value);
    return share > 0 ? Math.min(1, share) : 0;
  }

  /** Likewise, but below 0 or above 1 for a value beyond its ends. */
  double reach(double value) {
    return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  }

  /** The value at a share of the axis's length. */
  double at(double share) {
    return log ? min * Math.pow(max / min, share) : min + share * (max - min);
  }
}
