package org.phycache.common.metrics;

import java.util.OptionalLong;

/** Counts the chunks in flight, where they are. */
@FunctionalInterface
public interface InFlight {
  /** For runs in which each chunk has exactly one copy in its own cell's queues. */
  InFlight BY_COUNT = reports -> OptionalLong.of(reports.holdings().chunks());

  /** Takes the next step. Empty if its reports do not tell. */
  OptionalLong after(StepReports reports);

  /** The chunks that are in no queue, because they were lost and have not been asked for again. */
  default int awaitingRetry() {
    return 0;
  }
}
