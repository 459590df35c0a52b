package org.phycache.common.packet;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Collections;

/**
 * The server's word, at the end of a frame, on which of one user's chunks it is still working on.
 * The user repeats no IP for these, however long they queue.
 *
 * @param bounds as {@link SerialSet#bounds} gives them
 */
public record StillPending(LongList bounds) {
  /** Also what a user is left with when the server's word does not arrive. */
  public static final StillPending NOTHING = new StillPending(LongList.of());

  public boolean contains(long serial) {
    int place = Collections.binarySearch(bounds, serial);
    int boundsUpToIt = place >= 0 ? place + 1 : -place - 1;
    return boundsUpToIt % 2 == 1;
  }
}
