package org.phycache.deploy.input.link;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import org.phycache.common.network.LinkTrace;

/** Rates that follow each other from time 0. */
public final class Periods {
  /** Over so many slots, the part of one that is left at the end no longer shows in the mean. */
  private static final int LONG_ENOUGH_SLOTS = 10_000;

  private static final int MOST_REPEATED_PERIODS = 100_000;

  private final DoubleList ends = new DoubleArrayList();
  private final DoubleList rates = new DoubleArrayList();
  private double bits;

  Periods() {}

  /** The rate holds from where the last one ended, until so long after the start. */
  void add(double bitsPerSecond, double untilSeconds) {
    if (untilSeconds > seconds()) {
      bits += bitsPerSecond * (untilSeconds - seconds());
      ends.add(untilSeconds);
      rates.add(bitsPerSecond);
    }
  }

  public double seconds() {
    return ends.isEmpty() ? 0 : ends.getDouble(ends.size() - 1);
  }

  public double meanBitsPerSecond() {
    return ends.isEmpty() ? 0 : bits / seconds();
  }

  /** A short recording is repeated until it ends with a slot, which keeps its mean. */
  LinkTrace inSlots(double slotSeconds) {
    SlotRates slots = new SlotRates(slotSeconds);
    long rounds = 0;
    do {
      for (int period = 0; period < ends.size(); period++) {
        slots.add(rates.getDouble(period), (double) rounds * seconds() + ends.getDouble(period));
      }
      rounds++;
    } while (slots.endsWithinASlot()
        && (double) rounds * seconds() < LONG_ENOUGH_SLOTS * slotSeconds
        && rounds * ends.size() < MOST_REPEATED_PERIODS);
    return slots.trace();
  }
}
