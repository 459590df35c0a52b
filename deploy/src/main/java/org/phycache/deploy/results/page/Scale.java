package org.phycache.deploy.results.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An axis that has been fitted to its values, with round ends.
 *
 * @param step between ticks, if linear
 * @param categories if not empty, the names of 0, 1, 2 and so on
 */
record Scale(
    String label, double min, double max, double step, boolean log, List<String> categories) {

  static Scale named(String label, List<String> categories) {
    return new Scale(label, -0.5, categories.size() - 0.5, 1, false, categories);
  }

  static Scale linear(String label, double low, double high) {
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
    return new Scale(
        label,
        step * Math.floor(low / step + 1e-9),
        step * Math.ceil(high / step - 1e-9),
        step,
        false,
        List.of());
  }

  static Scale logarithmic(String label, double low, double high) {
    return new Scale(
        label,
        Math.pow(10, Math.floor(Math.log10(low))),
        Math.pow(10, Math.ceil(Math.log10(high))),
        1,
        true,
        List.of());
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
    double share = log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    return share > 0 ? Math.min(1, share) : 0;
  }
}
