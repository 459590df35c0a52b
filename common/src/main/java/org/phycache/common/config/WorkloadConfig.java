package org.phycache.common.config;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The keys under {@code workload}.
 *
 * @param subset how many distinct objects each user asks for
 * @param traceSpeed a factor on the trace's clock; empty when it is fitted to the rate
 */
public record WorkloadConfig(
    double bitsPerSecond,
    int subset,
    double skew,
    Preference preference,
    Optional<TraceOptions> trace,
    OptionalDouble traceSpeed) {

  /** Whether each user ranks objects of its own, or all rank the same ones alike. */
  public enum Preference {
    RANDOM,
    IDENTICAL
  }

  static WorkloadConfig read(Settings settings) {
    return new WorkloadConfig(
        settings
            .get("workload.rate")
            .quantity(Dimension.BIT_RATE, "0 bps", "10 Tbps")
            .doubleValue(),
        settings.get("workload.subset").integer(1, 10_000_000),
        settings.get("workload.skew").number(0, 100),
        settings.get("workload.preference").choice(Preference.class),
        TraceOptions.read(settings),
        settings.get("workload.trace.speed").factorUnless("fit"));
  }
}
