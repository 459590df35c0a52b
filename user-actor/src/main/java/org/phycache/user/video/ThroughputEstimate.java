package org.phycache.user.video;

/**
 * The smaller of a fast and a slow exponential mean of the samples, so that it falls quickly and
 * rises slowly.
 */
final class ThroughputEstimate {
  /** In seconds of downloading. */
  private static final double[] HALF_LIVES = {3, 8};

  private final double[] sums = new double[HALF_LIVES.length];
  private final double[] weights = new double[HALF_LIVES.length];
  private double last;

  void add(long bits, double seconds) {
    last = (double) bits / seconds;
    for (int mean = 0; mean < sums.length; mean++) {
      double fresh = -StrictMath.expm1(-StrictMath.log(2) * seconds / HALF_LIVES[mean]);
      sums[mean] += fresh * (last - sums[mean]);
      weights[mean] += fresh * (1 - weights[mean]);
    }
  }

  double last() {
    return last;
  }

  double bitsPerSecond() {
    return Math.min(sums[0] / weights[0], sums[1] / weights[1]);
  }
}
