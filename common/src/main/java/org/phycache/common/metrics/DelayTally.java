package org.phycache.common.metrics;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;
import org.phycache.common.packet.Delivery;

/** The distribution of delays, in memory that does not grow with their number. */
final class DelayTally {
  /** A bin ends this factor above its start, so that there are at most 80 to a decade. */
  private static final double BIN_RATIO = 1.03;

  /** With so many, quantiles are exact up to 32,767 slots, and within 0.01 % above. */
  static final int DIGITS = 4;

  private final Histogram slots;
  private long sum;
  private int max;

  DelayTally(Histogram slots) {
    this.slots = slots;
  }

  void add(Delivery delivery) {
    slots.recordValue(delivery.delaySlots());
    sum += delivery.delaySlots();
    max = Math.max(max, delivery.delaySlots());
  }

  @Nullable Delays delays(Timing time) {
    if (slots.getTotalCount() == 0) {
      return null;
    }
    return new Delays(
        time.seconds((double) sum / slots.getTotalCount()),
        time.seconds(percentile(50)),
        time.seconds(percentile(95)),
        time.seconds(percentile(99)),
        time.seconds(max));
  }

  List<DelayBin> bins(Timing time) {
    List<DelayBin> bins = new ArrayList<>();
    long left = slots.getTotalCount();
    long binEnd = -1;
    for (HistogramIterationValue value : slots.recordedValues()) {
      if (value.getValueIteratedTo() > binEnd) {
        long from = slots.lowestEquivalentValue(value.getValueIteratedTo());
        binEnd = slots.highestEquivalentValue((long) (from * BIN_RATIO));
        long chunks = slots.getCountBetweenValues(from, binEnd);
        bins.add(
            new DelayBin(
                time.seconds((double) from), chunks, (double) left / slots.getTotalCount()));
        left -= chunks;
      }
    }
    return bins;
  }

  private int percentile(double percent) {
    return (int) Math.min(max, slots.getValueAtPercentile(percent));
  }
}
