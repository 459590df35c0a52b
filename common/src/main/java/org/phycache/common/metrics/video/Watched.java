package org.phycache.common.metrics.video;

import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;

/**
 * What some viewers saw after the warm-up. Times are in slots, and bitrates are added up over the
 * segments that began to play.
 *
 * @param switchBitrate the changes of bitrate from one segment to the next, up or down
 */
public record Watched(
    long startSlots,
    long playSlots,
    long stallSlots,
    long stalls,
    long segments,
    long hits,
    long bitrate,
    long switchBitrate) {
  static final Watched NOTHING = new Watched(0, 0, 0, 0, 0, 0, 0, 0);

  /** What a second of stall costs, in Mbps (Yin et al., 2015, with Pensieve's weights). */
  private static final double STALL_PENALTY = 4.3;

  Watched plus(Watched other) {
    return new Watched(
        startSlots + other.startSlots,
        playSlots + other.playSlots,
        stallSlots + other.stallSlots,
        stalls + other.stalls,
        segments + other.segments,
        hits + other.hits,
        bitrate + other.bitrate,
        switchBitrate + other.switchBitrate);
  }

  public @Nullable Double bitrateMbps() {
    return perSegment((double) bitrate / 1e6);
  }

  public @Nullable Double switchMbps() {
    return perSegment((double) switchBitrate / 1e6);
  }

  public @Nullable Double hitRatio() {
    return perSegment((double) hits);
  }

  public @Nullable Double qoe(Timing time) {
    return perSegment(
        (double) (bitrate - switchBitrate) / 1e6
            - STALL_PENALTY * time.seconds((double) stallSlots));
  }

  /** Start-up is no stall. */
  public @Nullable Double stallShare() {
    return playSlots + stallSlots == 0
        ? null
        : (double) stallSlots / (double) (playSlots + stallSlots);
  }

  private @Nullable Double perSegment(double sum) {
    return segments == 0 ? null : sum / (double) segments;
  }
}
