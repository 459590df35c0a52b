package org.phycache.common.packet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A set of one user's chunk serials, kept as ranges. Its size follows the gaps between them, and
 * not the length of the run.
 */
public final class SerialSet {
  /** The first serial of each range, and the first one after it. No two ranges touch. */
  private final NavigableMap<Long, Long> ranges = new TreeMap<>();

  public boolean contains(long serial) {
    Map.Entry<Long, Long> range = ranges.floorEntry(serial);
    return range != null && serial < range.getValue();
  }

  /** False if it was there already. */
  public boolean add(long serial) {
    Map.Entry<Long, Long> before = ranges.floorEntry(serial);
    if (before != null && serial < before.getValue()) {
      return false;
    }
    long from = before != null && before.getValue() == serial ? before.getKey() : serial;
    ranges.put(from, Objects.requireNonNullElse(ranges.remove(serial + 1), serial + 1));
    return true;
  }

  public void remove(long serial) {
    Map.Entry<Long, Long> range = ranges.floorEntry(serial);
    if (range != null && serial < range.getValue()) {
      ranges.remove(range.getKey());
      putUnlessEmpty(range.getKey(), serial);
      putUnlessEmpty(serial + 1, range.getValue());
    }
  }

  /** Fills the oldest gaps, until at most {@code most} are left. */
  public void limitGaps(int most) {
    while (ranges.size() > most + 1) {
      long from = ranges.pollFirstEntry().getKey();
      ranges.put(from, ranges.pollFirstEntry().getValue());
    }
  }

  public static SerialSet of(Ranges given) {
    SerialSet set = new SerialSet();
    for (int place = 0; place < given.bounds().size(); place += 2) {
      set.ranges.put(given.bounds().getLong(place), given.bounds().getLong(place + 1));
    }
    return set;
  }

  public boolean isEmpty() {
    return ranges.isEmpty();
  }

  public Ranges ranges() {
    LongList bounds = new LongArrayList(2 * ranges.size());
    for (Map.Entry<Long, Long> range : ranges.entrySet()) {
      bounds.add(range.getKey().longValue());
      bounds.add(range.getValue().longValue());
    }
    return new Ranges(bounds);
  }

  private void putUnlessEmpty(long from, long until) {
    if (from < until) {
      ranges.put(from, until);
    }
  }
}
