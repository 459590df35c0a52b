package org.phycache.user.video;

import org.phycache.plugin.video.BitrateRule;
import org.phycache.plugin.video.PlayerView;

/**
 * Stays a tenth below the estimate, and picks nothing that would take most of the buffer to fetch.
 * It is dash.js's, as Sabre models it (Spiteri, Sitaraman and Sparacio, 2018).
 */
final class ThroughputRule implements BitrateRule {
  private static final double SAFETY = 0.9;
  private static final double LEAST_BUFFER_SHARE = 0.5;

  private double bufferShare = SAFETY;

  @Override
  public int pick(PlayerView player) {
    double inTime = bufferShare * player.bufferSeconds() / player.segmentSeconds();
    bufferShare = Math.max(LEAST_BUFFER_SHARE, SAFETY * bufferShare);
    return player.rungFor(Math.min(SAFETY, inTime) * player.throughput());
  }
}
