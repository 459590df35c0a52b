package org.phycache.deploy.study.sweep;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A mean over replications.
 *
 * @param halfWidth of its 95 % confidence interval, by Student's t; null for a single value
 */
public record Estimate(double mean, @Nullable Double halfWidth) {
  /** Nothing if there are no values. */
  public static Optional<Estimate> of(double... values) {
    return among(1, values);
  }

  /**
   * With an interval so wide that those of all the comparisons hold together, by Bonferroni's rule.
   */
  public static Optional<Estimate> among(int comparisons, double[] values) {
    int count = values.length;
    if (count == 0) {
      return Optional.empty();
    }
    double mean = Arrays.stream(values).sum() / count;
    if (count == 1) {
      return Optional.of(new Estimate(mean, null));
    }
    double variance =
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / (count - 1);
    double t = TDistribution.of(count - 1).inverseCumulativeProbability(1 - 0.025 / comparisons);
    return Optional.of(new Estimate(mean, t * Math.sqrt(variance / count)));
  }

  /** 1 or -1 if the whole interval lies above or below {@code level}, and else 0. */
  public int sideOf(double level) {
    return halfWidth == null || Math.abs(mean - level) <= halfWidth ? 0 : mean > level ? 1 : -1;
  }
}
