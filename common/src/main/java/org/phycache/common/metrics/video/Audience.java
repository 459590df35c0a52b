package org.phycache.common.metrics.video;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;

/**
 * What a run's viewers saw.
 *
 * @param sessions by start, and then by user
 * @param playedByRung the segments that were played after the warm-up
 * @param cachedByRung the bits in the stations' caches at the end
 * @param course every segment of a few users
 */
public record Audience(
    List<SessionRow> sessions, LongList playedByRung, LongList cachedByRung, List<Arrival> course) {
  /** A segment, with its player's buffer just before and after it arrived. */
  public record Arrival(
      int slot,
      int user,
      int title,
      int segment,
      int rung,
      boolean hit,
      int bufferBefore,
      int bufferAfter) {}
}
