package org.phycache.common.config;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalInt;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/**
 * The keys {@code duration}, {@code warm-up} and {@code deadline}.
 *
 * @param slots empty when a trace decides the length
 * @param deadlineSlots the longest delay of a request that is on time
 */
public record RunLength(OptionalInt slots, Setting warmUp, int deadlineSlots) {

  private static final String DEFAULT_DURATION = "1000 s";

  /** Fills in the default duration, which only a run without a trace has. */
  static Settings withDefaultDuration(Settings settings) {
    return settings.find(Keys.DURATION).isPresent()
            || settings.find(Keys.WORKLOAD_TRACE_FILE).isPresent()
        ? settings
        : settings.with(Keys.DURATION.set(DEFAULT_DURATION, "defaults"));
  }

  static RunLength read(KeyValues values) {
    OptionalInt slots = values.get(Keys.DURATION).map(OptionalInt::of).orElse(OptionalInt.empty());
    if (slots.orElse(1) == 0) {
      throw values.setting(Keys.DURATION).badValue("is too small", "Give at least one slot.");
    }
    return new RunLength(slots, values.get(Keys.WARM_UP), values.get(Keys.DEADLINE));
  }

  /** The length of the warm-up in a run whose requests arrive for {@code requestSlots}. */
  public int warmUpSlots(int requestSlots, Timing time) {
    String cure = "Give a share below 100%, or a duration shorter than the run.";
    Optional<BigDecimal> percent = warmUp.in("%");
    if (warmUp.in("").isPresent()) {
      throw warmUp.badValue("has no unit", "Write a share such as 30%, or a time such as 300 s.");
    }
    if (percent.isPresent() && percent.get().signum() < 0) {
      throw warmUp.badValue("is negative", cure);
    }
    double slots =
        percent
            .map(p -> p.multiply(BigDecimal.valueOf(requestSlots)).movePointLeft(2).doubleValue())
            .orElseGet(() -> (double) time.slots(warmUp));
    if (slots >= requestSlots) {
      throw warmUp.badValue(
          "leaves nothing to measure in " + time.seconds(requestSlots) + " s", cure);
    }
    return (int) slots;
  }
}
