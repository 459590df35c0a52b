package org.phycache.common.metrics;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Judges whether one backlog keeps growing, from its mean in each eighth of the run so far. All
 * amounts count requests.
 *
 * @param latest the backlog at the last sample
 * @param queues over how many it is spread, one for each user and object. Near the capacity,
 *     backpressure first fills each with about one request, at a pace that looks steady.
 */
record BacklogTrend(List<Bin> bins, double latest, double requests, long queues) {
  /** The {@code sum} of some samples, and all that had {@code failed} by the last. */
  record Bin(double sum, int samples, double failed) {}

  private static final int PARTS = 8;

  /** A queue at exactly its capacity drifts by about the root of its arrivals, by chance alone. */
  private static final double GROWTH_IN_DEVIATIONS = 3;

  /** Growth that has fallen below this share of its early pace may be a slow start. */
  private static final double SUSTAINED_PACE = 0.6;

  /** A backlog that keeps this share of the new requests is past any slow start. */
  private static final double STEEP_SHARE = 0.2;

  /** A backlog below this share of all requests has settled. */
  private static final double SMALL_SHARE = 0.01;

  /** So has one below this share that no longer rises. */
  private static final double LEVEL_SHARE = 0.05;

  Stability verdict() {
    int used = bins.size();
    if (used < BacklogSums.BINS / 2
        || IntStream.range(0, PARTS).anyMatch(part -> Double.isNaN(mean(part)))) {
      return Stability.UNKNOWN;
    }
    double early = mean(3) - mean(1);
    double late = mean(7) - mean(5);
    double rise = mean(7) - mean(3);
    boolean mostlyFailures =
        bins.get(used - 1).failed > 0
            && bins.get(used - 1).failed - bins.get(used / 2 - 1).failed > rise / 2;
    boolean pastSlowStart =
        mostlyFailures || mean(7) > (double) queues || rise > STEEP_SHARE * requests / 2;
    boolean beyondChance = rise > GROWTH_IN_DEVIATIONS * Math.sqrt(requests / 2);
    if (beyondChance
        && pastSlowStart
        && late >= SUSTAINED_PACE * early
        && late > 0
        && isAboveAllBefore()) {
      return Stability.GROWING;
    }
    double lastQuarter = (mean(6) + mean(7)) / 2;
    boolean level = lastQuarter <= (mean(4) + mean(5)) / 2;
    // The last eighth alone shows a network that has recovered from a late fault, and the last
    // sample one that has worked off a late burst.
    return mean(7) <= SMALL_SHARE * requests
            || latest <= Math.min(SMALL_SHARE * requests, mean(7) / 4)
            || lastQuarter <= (level ? LEVEL_SHARE : SMALL_SHARE) * requests
        ? Stability.STABLE
        : Stability.UNKNOWN;
  }

  /** Whether it was above 5 % of all requests in the last eighth, and still is. */
  boolean isLarge() {
    return Math.min(latest, mean(7)) > LEVEL_SHARE * requests;
  }

  /**
   * Whether it has stayed above the peak of the first half for all of the last eighth. Real
   * requests come in bursts, which swing a backlog far more than random arrivals would.
   */
  private boolean isAboveAllBefore() {
    int used = bins.size();
    double peak = binMeans(0, used / 2).max().orElse(0);
    return latest > peak
        && binMeans(used * (PARTS - 1) / PARTS, used).allMatch(mean -> mean > peak);
  }

  private DoubleStream binMeans(int from, int until) {
    return bins.subList(from, until).stream()
        .filter(bin -> bin.samples > 0)
        .mapToDouble(bin -> bin.sum / bin.samples);
  }

  /** Whether it keeps much of what is new, even if that is too little to rule out chance. */
  boolean isSteep() {
    return mean(7) - mean(3) > Math.max(1, STEEP_SHARE * requests / 2) && mean(7) > mean(5);
  }

  /** Until the run is over, a bin may lie across two parts. NaN if a part has no sample. */
  private double mean(int part) {
    double from = (double) part * bins.size() / PARTS;
    double until = (part + 1.0) * bins.size() / PARTS;
    double sum = 0;
    double count = 0;
    for (int bin = (int) from; bin < until; bin++) {
      double share = Math.min(until, bin + 1) - Math.max(from, bin);
      sum += share * bins.get(bin).sum;
      count += share * bins.get(bin).samples;
    }
    return sum / count;
  }
}
