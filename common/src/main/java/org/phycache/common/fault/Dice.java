package org.phycache.common.fault;

import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.config.Fault;
import org.phycache.common.config.FaultKind;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.random.RandomStream;

/** Chance, for one cell's faults. Each fault draws from a stream of its own, once per packet. */
final class Dice {
  private record Die(Fault fault, UniformRandomProvider random) {}

  /** For a packet that is not one user's. */
  static final int ANYONE = -1;

  /**
   * A stream's number may use the bits of an int, and those from here on. The fault's are between.
   */
  static final int FREE_BITS_FROM = 44;

  private final int cell;
  private final OwnFaults<Die> dice;

  /** {@code stream} tells apart the dice of different cells, or of different users. */
  Dice(Scenario scenario, int cell, long stream) {
    this.cell = cell;
    dice =
        new OwnFaults<>(
            scenario,
            fault -> fault.cells().contains(cell),
            fault ->
                new Die(
                    fault,
                    RandomStream.FAULT.open(
                        scenario.seed(), (long) fault.index() << Integer.SIZE | stream)));
  }

  /** Whether any fault of this kind strikes a packet in {@code slot}. They strike independently. */
  boolean strikes(FaultKind kind, int slot, int user) {
    boolean struck = false;
    for (Die die : dice.get()) {
      if (die.fault().kind() == kind
          && die.fault().isActive(slot)
          && die.fault().strikes(user, cell)) {
        struck |=
            kind == FaultKind.BACKHAUL_OUTAGE
                || die.random().nextDouble() < die.fault().probability();
      }
    }
    return struck;
  }

  /** The delays of this kind add to {@code baseSlots}. The sum is rounded, and never negative. */
  int delay(FaultKind kind, int slot, int user, double baseSlots) {
    double slots = baseSlots;
    for (Die die : dice.get()) {
      if (die.fault().kind() == kind
          && die.fault().isActive(slot)
          && die.fault().strikes(user, cell)) {
        slots +=
            die.fault().latencySlots()
                + die.fault().jitterSlots() * (2 * die.random().nextDouble() - 1);
      }
    }
    return (int) Math.min(Timing.MAX_SLOTS, Math.max(0, Math.round(slots)));
  }
}
