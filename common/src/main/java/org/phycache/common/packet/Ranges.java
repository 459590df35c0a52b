package org.phycache.common.packet;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Collections;

/** A set of numbers, as the first of each range and the first one after it, in rising order. */
public record Ranges(LongList bounds) {
  public static final Ranges NONE = new Ranges(LongList.of());

  public boolean contains(long number) {
    int place = Collections.binarySearch(bounds, number);
    int boundsUpToIt = place >= 0 ? place + 1 : -place - 1;
    return boundsUpToIt % 2 == 1;
  }
}
