package org.phycache.common.video;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;

/**
 * What every title is made of.
 *
 * @param bitrates the ladder in bit/s, rising. A rung is a place in it.
 * @param sizes in bits, by segment and then by rung; empty if each is its bitrate times its length
 */
public record Movie(
    LongList bitrates, double segmentSeconds, int segmentSlots, int segments, LongList sizes) {
  public static final int MAX_RUNGS = 100;

  public int rungs() {
    return bitrates.size();
  }

  public double mbps(int rung) {
    return (double) bitrates.getLong(rung) / 1e6;
  }

  public long bits(int segment, int rung) {
    return sizes.isEmpty()
        ? Math.max(1, Math.round((double) bitrates.getLong(rung) * segmentSeconds))
        : sizes.getLong(segment * rungs() + rung);
  }

  /** The highest of at most this rate, or else the lowest. */
  public int rungFor(double bitsPerSecond) {
    int rung = rungs() - 1;
    while (rung > 0 && (double) bitrates.getLong(rung) > bitsPerSecond) {
      rung--;
    }
    return rung;
  }

  /** The size of every segment at every bitrate. */
  public LongSummaryStatistics allBits() {
    return LongStream.range(0, (long) segments * rungs())
        .map(place -> bits((int) (place / rungs()), (int) (place % rungs())))
        .summaryStatistics();
  }
}
