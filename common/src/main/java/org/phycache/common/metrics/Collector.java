package org.phycache.common.metrics;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phycache.common.protocol.StepSums;

/** Observes a run, and never steers it. An instance serves one run, on one thread at a time. */
public interface Collector {
  /** Takes figures. One is null if there was nothing to count. */
  @FunctionalInterface
  interface Sink {
    void put(Field field, @Nullable Number value);
  }

  /**
   * Hears of what all shards did in a step, whose {@code sums} are its tally. A step lies wholly
   * before or after the warm-up's end.
   */
  void onStep(StepSums step, Tally sums);

  /** Gives the figures so far. They reach summary.json and the tables of sweeps. */
  default void report(Sink figures) {}

  /** The figures that {@link Fields} does not declare, by their dotted names in the summary. */
  default Map<String, @Nullable Double> undeclared() {
    return Map.of();
  }
}
