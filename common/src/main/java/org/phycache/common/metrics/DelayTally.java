package org.phycache.common.metrics;

import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;
import org.phycache.common.packet.Delivery;

/** The distribution of delays, in memory that does not grow with their number. */
final class DelayTally {
  /** Quantiles are exact up to 32,767 slots, and within 0.01 % above. */
  private final Histogram slots = new Histogram(4);

  private long sum;
  private int max;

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

  private int percentile(double percent) {
    return (int) Math.min(max, slots.getValueAtPercentile(percent));
  }
}
