package org.phycache.deploy.input.link;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import org.phycache.common.network.LinkTrace;

/**
 * Turns rates that last any time into bits per slot. A slot in which the rate changes gets the bits
 * of each part.
 */
final class SlotRates {
  /** Keeps a whole number from being rounded into the one below. */
  private static final double ROUNDING = 1e-6;

  private final double slotSeconds;
  private final LongList ends = new LongArrayList();
  private final LongList bitsPerSlot = new LongArrayList();
  private long slot;
  private double position;
  private double bitsInSlot;

  SlotRates(double slotSeconds) {
    this.slotSeconds = slotSeconds;
  }

  /** The rate holds from where the last one ended, until so long after the start. */
  void add(double bitsPerSecond, double untilSeconds) {
    double perSlot = bitsPerSecond * slotSeconds;
    double until = untilSeconds / slotSeconds;
    long whole = (long) (until + ROUNDING);
    if (whole > slot) {
      endPiece(slot + 1, bitsInSlot + perSlot * ((double) slot + 1 - position));
      endPiece(whole, perSlot);
      position = (double) whole;
      bitsInSlot = 0;
    }
    bitsInSlot += perSlot * Math.max(0, until - position);
    position = Math.max(position, until);
  }

  boolean endsWithinASlot() {
    return position - (double) slot > ROUNDING;
  }

  /** A last part of a slot is stretched to a whole one, at its own rate. */
  LinkTrace trace() {
    double part = position - (double) slot;
    if (endsWithinASlot() || ends.isEmpty()) {
      endPiece(slot + 1, part == 0 ? 0 : bitsInSlot / part);
    }
    return new LinkTrace(ends, bitsPerSlot);
  }

  private void endPiece(long end, double bits) {
    long whole = (long) (bits + 1e-3);
    if (end > slot && !ends.isEmpty() && bitsPerSlot.getLong(ends.size() - 1) == whole) {
      ends.set(ends.size() - 1, end);
    } else if (end > slot) {
      ends.add(end);
      bitsPerSlot.add(whole);
    }
    slot = Math.max(slot, end);
  }
}
