package org.phycache.common.packet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.BitSet;

/**
 * The server's word, at the end of a frame, on which of one user's chunks it is still working on.
 * The user repeats no IP for these, however long they queue.
 *
 * @param words a bit for each serial from {@code firstSerial} on
 */
public record StillPending(int firstSerial, LongList words) {
  /** Also what a user is left with when the server's word does not arrive. */
  public static final StillPending NOTHING = new StillPending(0, LongList.of());

  public static StillPending of(BitSet serials) {
    int first = Math.max(0, serials.nextSetBit(0));
    return new StillPending(
        first, LongArrayList.wrap(serials.get(first, serials.length()).toLongArray()));
  }

  public boolean contains(long serial) {
    long offset = serial - firstSerial;
    return offset >= 0
        && offset / Long.SIZE < words.size()
        && (words.getLong((int) (offset / Long.SIZE)) >>> offset & 1) == 1;
  }
}
