package org.phycache.common.metrics;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phycache.common.protocol.Report;

/**
 * All that was measured in a run.
 *
 * @param unstable null unless the backlog grows
 * @param users by id; likewise {@code cells}
 * @param collected the figures of plug-ins, by dotted names
 */
public record Summary(
    double virtualSeconds,
    String digest,
    Stability stability,
    @Nullable Unstable unstable,
    Figures figures,
    @Nullable Bottleneck bottleneck,
    List<Figures> users,
    List<Figures> cells,
    List<FaultOutcome> faults,
    Map<String, @Nullable Double> collected,
    Histograms histograms) {
  /** What only a result folder shows. */
  public record Histograms(
      List<DelayBin> delays, List<HandoverDelays.Around> aroundHandovers, Report.Air air) {}

  /** Of the whole run; likewise {@link #chunks}. */
  public long requests() {
    return figures.count(Fields.ALL_REQUESTS);
  }

  public ChunkCounts chunks() {
    return figures.chunks();
  }

  /** Null when nothing was delivered, has failed or is stranded. */
  public @Nullable Delays delays() {
    return figures.optional(Fields.DELAY) == null
        ? null
        : new Delays(
            figures.number(Fields.DELAY),
            figures.number(Fields.DELAY_P50),
            figures.number(Fields.DELAY_P95),
            figures.number(Fields.DELAY_P99),
            figures.number(Fields.DELAY_MAX));
  }
}
