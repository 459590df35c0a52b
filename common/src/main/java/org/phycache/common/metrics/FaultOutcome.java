package org.phycache.common.metrics;

import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Fault;

/**
 * What one fault did.
 *
 * @param delays of all users
 * @param otherCellsDelays of the users that the fault does not name
 * @param recoverySeconds from its end until the backlog was back to normal; null if that never was
 * @param retransmitted from its start until recovery, whatever the cause; likewise {@code failed}
 */
public record FaultOutcome(
    Fault fault,
    Phases delays,
    Phases otherCellsDelays,
    @Nullable Double recoverySeconds,
    long retransmitted,
    long failed) {

  /** Mean delays in seconds, by when the chunk was requested. Null where none was delivered. */
  public record Phases(@Nullable Double before, @Nullable Double during, @Nullable Double after) {}
}
