package org.phycache.common.metrics;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;
import org.phycache.common.packet.Part;

/**
 * A mean request delay, split by where it was spent.
 *
 * @param seconds in the order of {@link Part#ALL}
 */
public record Parts(List<Double> seconds) {
  /** Null without a request. */
  static @Nullable Parts mean(double[] slots, double requests, Timing time) {
    return requests == 0
        ? null
        : new Parts(Arrays.stream(slots).mapToObj(sum -> time.seconds(sum) / requests).toList());
  }

  public double in(Part part) {
    return seconds.get(Part.ALL.indexOf(part));
  }

  public double total() {
    return seconds.stream().mapToDouble(Double::doubleValue).sum();
  }
}
