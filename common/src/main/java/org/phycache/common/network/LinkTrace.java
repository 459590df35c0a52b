package org.phycache.common.network;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.stream.IntStream;

/**
 * A link's rate over time, from its start again when it ends.
 *
 * @param ends the slot after each piece, rising
 * @param bitsPerSlot in each piece
 */
public record LinkTrace(LongList ends, LongList bitsPerSlot, double meanBitsPerSlot) {
  /** Of a link that keeps its rate. */
  public static final LinkTrace NONE = new LinkTrace(LongList.of(), LongList.of());

  public LinkTrace(LongList ends, LongList bitsPerSlot) {
    this(ends, bitsPerSlot, ends.isEmpty() ? 0 : mean(ends, bitsPerSlot));
  }

  public boolean isPresent() {
    return !ends.isEmpty();
  }

  public long bits(int slot) {
    return bitsPerSlot.getLong(piece(within(slot)));
  }

  /** The slot after the piece that {@code slot} lies in. */
  public long pieceEnd(int slot) {
    return slot - within(slot) + ends.getLong(piece(within(slot)));
  }

  private long within(int slot) {
    return slot % ends.getLong(ends.size() - 1);
  }

  private int piece(long within) {
    int low = 0;
    for (int high = ends.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (ends.getLong(middle) <= within) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double mean(LongList ends, LongList bitsPerSlot) {
    return IntStream.range(0, ends.size())
            .mapToDouble(
                piece ->
                    (double) bitsPerSlot.getLong(piece)
                        * (double)
                            (ends.getLong(piece) - (piece == 0 ? 0 : ends.getLong(piece - 1))))
            .sum()
        / (double) ends.getLong(ends.size() - 1);
  }
}
