package org.phycache.common.metrics;

import java.util.OptionalLong;
import org.phycache.common.config.Outlook;

/** Counts the chunks in flight, where they are. */
@FunctionalInterface
public interface InFlight {
  /** For runs in which each chunk has exactly one copy in its own cell's queues. */
  InFlight BY_COUNT = reports -> OptionalLong.of(reports.holdings().chunks());

  /**
   * By count, and by name from when the run recovers, since a chunk may then have several copies.
   */
  static InFlight of(Outlook outlook) {
    if (!outlook.plan().isWatchful()) {
      return BY_COUNT;
    }
    InFlight distinct = new DistinctChunks(outlook.plan().topology());
    return new InFlight() {
      @Override
      public OptionalLong after(StepReports reports) {
        return (outlook.now().recovers() ? distinct : BY_COUNT).after(reports);
      }

      @Override
      public int awaitingRetry() {
        return distinct.awaitingRetry();
      }
    };
  }

  /** Takes the next step. Empty if its reports do not tell. */
  OptionalLong after(StepReports reports);

  /** The chunks that are in no queue, because they were lost and have not been asked for again. */
  default int awaitingRetry() {
    return 0;
  }
}
