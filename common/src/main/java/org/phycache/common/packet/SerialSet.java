package org.phycache.common.packet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * A set of one user's chunk serials, kept as ranges. Its size follows the gaps between them, and
 * not the length of the run.
 */
public final class SerialSet {
  /** As in {@link Ranges}. No two ranges touch. */
  private final LongArrayList bounds = new LongArrayList(2);

  public static SerialSet of(Ranges given) {
    SerialSet set = new SerialSet();
    set.bounds.addAll(given.bounds());
    return set;
  }

  public boolean contains(long serial) {
    return boundsUpTo(serial) % 2 == 1;
  }

  /** False if it was there already. */
  public boolean add(long serial) {
    int place = boundsUpTo(serial);
    if (place % 2 == 0) {
      flip(serial, place);
    }
    return place % 2 == 0;
  }

  public void remove(long serial) {
    int place = boundsUpTo(serial);
    if (place % 2 == 1) {
      flip(serial, place);
    }
  }

  /** Fills the oldest gaps, until at most {@code most} are left. */
  public void limitGaps(int most) {
    if (bounds.size() > 2 * most + 2) {
      bounds.removeElements(1, bounds.size() - 2 * most - 1);
    }
  }

  public boolean isEmpty() {
    return bounds.isEmpty();
  }

  public Ranges ranges() {
    return new Ranges(bounds.clone());
  }

  private int boundsUpTo(long serial) {
    int place = Arrays.binarySearch(bounds.elements(), 0, bounds.size(), serial);
    return place >= 0 ? place + 1 : -place - 1;
  }

  /** Moves one serial into the set or out of it. So many bounds lie at or below it. */
  private void flip(long serial, int place) {
    boolean boundAtIt = place > 0 && bounds.getLong(place - 1) == serial;
    boolean boundAfterIt = place < bounds.size() && bounds.getLong(place) == serial + 1;
    if (boundAtIt && boundAfterIt) {
      bounds.removeElements(place - 1, place + 1);
    } else if (boundAtIt) {
      bounds.set(place - 1, serial + 1);
    } else if (boundAfterIt) {
      bounds.set(place, serial);
    } else {
      bounds.addElements(place, new long[] {serial, serial + 1});
    }
  }
}
