package org.phycache.server.radio;

import org.phycache.common.state.Wiring;
import org.phycache.model.Mode;

/**
 * The rates of a step's lineups. Both planes often put the same users forward in a slot. It is one
 * array, since a city's would not fit the processor's caches as objects.
 */
@Wiring
final class KeptRates {
  private static final int MAX_SLOTS = 1000;
  private final int slots;
  private final int cells;

  /** For each slot and mode: the slot plus 1, and by member the users, the bits and the powers. */
  private final long[] kept;

  KeptRates(int stepSlots, int cells) {
    slots = Math.min(MAX_SLOTS, stepSlots);
    this.cells = cells;
    kept = new long[2 * slots * (1 + 3 * cells)];
  }

  /** False, with nothing filled in, unless these users were kept. */
  boolean fill(int slot, Lineup lineup) {
    int at = start(slot, lineup);
    boolean same = kept[at++] == slot + 1;
    for (int member = 0; same && member < cells; member++) {
      same = kept[at + member] == lineup.user(member);
    }
    if (same) {
      System.arraycopy(kept, at + cells, lineup.bits(), 0, cells);
      System.arraycopy(kept, at + 2 * cells, lineup.compPower(), 0, cells);
    }
    return same;
  }

  void keep(int slot, Lineup lineup) {
    int at = start(slot, lineup);
    kept[at++] = slot + 1L;
    for (int member = 0; member < cells; member++) {
      kept[at + member] = lineup.user(member);
      kept[at + cells + member] = lineup.bits()[member];
      kept[at + 2 * cells + member] = lineup.compPower()[member];
    }
  }

  private int start(int slot, Lineup lineup) {
    return (2 * (slot % slots) + (lineup.mode() == Mode.COMP ? 1 : 0)) * (1 + 3 * cells);
  }
}
