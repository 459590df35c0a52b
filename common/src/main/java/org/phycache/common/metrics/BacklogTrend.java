package org.phycache.common.metrics;

import java.util.Arrays;

/** Judges whether one backlog keeps growing, from its mean in each eighth of a run. */
public final class BacklogTrend {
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

  private final int slots;
  private long queues;
  private final double[] sums = new double[PARTS];
  private final int[] samples = new int[PARTS];
  private double requests;
  private double failedInFirstHalf;
  private double failedInAll;

  /**
   * Follows a backlog that is spread over {@code queues}, one for each user and object. Near the
   * capacity, backpressure first fills each with about one request, at a pace that looks steady.
   */
  public BacklogTrend(int slots, long queues) {
    this.queues = queues;
    this.slots = slots;
  }

  /**
   * Notes the backlog before {@code slot}, the failed part of it, and all requests until then. All
   * three count objects.
   */
  public void sample(int slot, double backlog, double failed, double requestsSoFar) {
    if (slot <= slots) {
      int part = (int) ((slot - 1L) * PARTS / slots);
      sums[part] += backlog;
      samples[part]++;
      requests = requestsSoFar;
      failedInFirstHalf = part < PARTS / 2 ? failed : failedInFirstHalf;
      failedInAll = failed;
    }
  }

  /** Takes in another backlog that was sampled at the same times. */
  void add(BacklogTrend other) {
    queues += other.queues;
    Arrays.setAll(sums, part -> sums[part] + other.sums[part]);
    System.arraycopy(other.samples, 0, samples, 0, PARTS);
    requests += other.requests;
    failedInFirstHalf += other.failedInFirstHalf;
    failedInAll += other.failedInAll;
  }

  public Stability verdict() {
    if (Arrays.stream(samples).anyMatch(count -> count == 0)) {
      return Stability.UNKNOWN;
    }
    double early = mean(3) - mean(1);
    double late = mean(7) - mean(5);
    double rise = mean(7) - mean(3);
    boolean mostlyFailures = failedInAll - failedInFirstHalf > rise / 2;
    boolean pastSlowStart =
        mostlyFailures || mean(7) > (double) queues || rise > STEEP_SHARE * requests / 2;
    boolean beyondChance = rise > GROWTH_IN_DEVIATIONS * Math.sqrt(requests / 2);
    if (beyondChance && pastSlowStart && late >= SUSTAINED_PACE * early && late > 0) {
      return Stability.GROWING;
    }
    double lastQuarter = (mean(6) + mean(7)) / 2;
    boolean level = lastQuarter <= (mean(4) + mean(5)) / 2;
    // The last eighth alone shows a network that has recovered from a late fault.
    return mean(7) <= SMALL_SHARE * requests
            || lastQuarter <= (level ? LEVEL_SHARE : SMALL_SHARE) * requests
        ? Stability.STABLE
        : Stability.UNKNOWN;
  }

  /** Whether it keeps much of what is new, even if that is too little to rule out chance. */
  boolean isSteep() {
    return mean(7) - mean(3) > Math.max(1, STEEP_SHARE * requests / 2) && mean(7) > mean(5);
  }

  private double mean(int part) {
    return sums[part] / samples[part];
  }
}
