package org.phycache.deploy.study.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.phycache.deploy.results.folder.Text;
import org.phycache.error.RunFailed;

/**
 * A bracket around the rate from which the backlog grows, found by bisection.
 *
 * @param low the highest rate that settled, in Mbps
 * @param high the lowest that grew
 */
record LimitSearch(double low, double high, List<Trial> trials) {
  /** A backlog that keeps less than this share of the late requests is taken to be settling. */
  private static final double GROWING = 0.01;

  private static final double STRIDE = 1.08;
  private static final double PRECISION = 1.025;
  private static final int MAX_TRIALS = 12;

  /** One run, with its {@link LateGrowth}. */
  record Trial(double mbps, double growth, boolean grows) {}

  /** The guess only says where to begin: both ends of the bracket are runs. */
  static LimitSearch from(double guess, DoubleUnaryOperator growthAt) {
    List<Trial> trials = new ArrayList<>();
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double rate = guess / Math.sqrt(STRIDE);
    while (high > PRECISION * low) {
      if (trials.size() == MAX_TRIALS) {
        throw new RunFailed(
            Text.format(
                "%d runs only put the limit between %.4g and %.4g Mbps. Try a longer duration.",
                MAX_TRIALS, low, high));
      }
      double growth = growthAt.applyAsDouble(rate);
      trials.add(new Trial(rate, growth, growth > GROWING));
      if (growth > GROWING) {
        high = rate;
      } else {
        low = rate;
      }
      rate = low == 0 ? high / STRIDE : Math.min(low * STRIDE, Math.sqrt(low * high));
    }
    return new LimitSearch(low, high, trials);
  }
}
