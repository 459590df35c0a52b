package org.phycache.user.video;

import org.phycache.plugin.video.BitrateRule;
import org.phycache.plugin.video.PlayerView;

/**
 * Goes by throughput while the buffer is low, and by BOLA once it is not (Spiteri, Sitaraman and
 * Sparacio, 2018).
 */
final class DynamicRule implements BitrateRule {
  private static final double LOW_SECONDS = 10;

  private final BitrateRule throughput = new ThroughputRule();
  private final BitrateRule bola = new BolaRule();
  private boolean followsBola;

  @Override
  public int pick(PlayerView player) {
    int byThroughput = throughput.pick(player);
    int byBola = bola.pick(player);
    followsBola =
        followsBola
            ? player.bufferSeconds() >= LOW_SECONDS || byBola >= byThroughput
            : player.bufferSeconds() > LOW_SECONDS && byBola >= byThroughput;
    return followsBola ? byBola : byThroughput;
  }
}
