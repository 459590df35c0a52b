package org.phycache.common.metrics;

import org.phycache.common.config.Timing;

/**
 * The delays in each phase of one {@link FaultWindow}: of all users, and of those that the fault
 * does not name.
 */
final class FaultDelays extends DelaySums {
  /** The groups are the phases of all users, and then those of the others. */
  private static final int PHASES = 3;

  FaultDelays() {
    super(2 * PHASES);
  }

  void add(int phase, boolean struck, long chunks, long slots) {
    if (phase != FaultWindow.OUTSIDE) {
      addTo(phase, chunks, slots);
      if (!struck) {
        addTo(PHASES + phase, chunks, slots);
      }
    }
  }

  FaultOutcome.Phases ofAll(Timing time) {
    return phases(0, time);
  }

  FaultOutcome.Phases ofOthers(Timing time) {
    return phases(PHASES, time);
  }

  private FaultOutcome.Phases phases(int first, Timing time) {
    return new FaultOutcome.Phases(
        meanSeconds(first, time), meanSeconds(first + 1, time), meanSeconds(first + 2, time));
  }
}
