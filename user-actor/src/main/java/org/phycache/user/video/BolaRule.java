package org.phycache.user.video;

import org.phycache.plugin.video.BitrateRule;
import org.phycache.plugin.video.PlayerView;

/**
 * The fuller the buffer, the higher the bitrate (BOLA: Spiteri, Urgaonkar and Sitaraman, 2016). As
 * in Sabre, it aims at a smaller buffer near both ends of a title, and climbs at most one rung past
 * the estimate.
 */
final class BolaRule implements BitrateRule {
  /** What a segment is worth at the lowest bitrate, against a stall. */
  private static final double BASE_UTILITY = 5;

  private static final double LEAST_SEGMENTS = 3;

  private int last;

  @Override
  public int pick(PlayerView player) {
    double fromAnEnd = Math.min(player.segment(), player.segments() - player.segment());
    double aim =
        Math.min(
            player.maxBufferSeconds(),
            player.segmentSeconds() * Math.max(fromAnEnd / 2, LEAST_SEGMENTS));
    double weight = (aim - player.segmentSeconds()) / utility(player, player.rungs() - 1);
    int best = 0;
    for (int rung = 1; rung < player.rungs(); rung++) {
      best = score(player, weight, rung) > score(player, weight, best) ? rung : best;
    }
    int carried = player.rungFor(player.throughput());
    last = best > last && best > carried ? Math.max(last, carried + 1) : best;
    return last;
  }

  private static double score(PlayerView player, double weight, int rung) {
    return (weight * utility(player, rung) - player.bufferSeconds()) / player.bitrate(rung);
  }

  private static double utility(PlayerView player, int rung) {
    return StrictMath.log(player.bitrate(rung) / player.bitrate(0)) + BASE_UTILITY;
  }
}
