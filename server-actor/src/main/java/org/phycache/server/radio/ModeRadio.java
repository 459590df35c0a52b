package org.phycache.server.radio;

import org.phycache.common.config.Scenario;
import org.phycache.error.RunFailed;
import org.phycache.model.Mode;
import org.phycache.plugin.radio.Channel;
import org.phycache.plugin.radio.Precoder;
import org.phycache.server.config.RadioConfig;
import org.phycache.server.precoder.PluginPrecoder;
import org.phycache.server.precoder.Precoders;

/**
 * One mode's precoder, with its rates in whole bits per slot, so that a last digit changes nothing.
 */
final class ModeRadio {
  private static final double MAX_BITS_PER_HZ = 1e4;

  private final Precoder precoder;
  private final boolean usesWeights;
  private final double hertzSeconds;
  private final double[] bitsPerHz;

  ModeRadio(Scenario scenario, Mode mode) {
    this(scenario, Precoders.create(scenario, mode));
  }

  ModeRadio(Scenario scenario, Precoder precoder) {
    this.precoder = precoder;
    usesWeights = precoder.usesWeights();
    hertzSeconds = scenario.time().perSlot(RadioConfig.read(scenario).bandwidthHz());
    bitsPerHz = new double[scenario.cells()];
  }

  boolean usesWeights() {
    return usesWeights;
  }

  /** Writes each user's rate into {@code bits}, from {@code offset} on. */
  void rates(int slot, Channel channel, double[] weights, long[] bits, int offset) {
    if (precoder instanceof PluginPrecoder plugin) {
      plugin.startSlot(slot);
    }
    precoder.rates(channel, weights, bitsPerHz);
    for (int user = 0; user < bitsPerHz.length; user++) {
      if (!(bitsPerHz[user] >= 0 && bitsPerHz[user] < MAX_BITS_PER_HZ)) {
        throw new RunFailed(
            "The precoder " + precoder + " gave a rate of " + bitsPerHz[user] + " bit/s/Hz.");
      }
      bits[offset + user] = (long) (bitsPerHz[user] * hertzSeconds);
    }
  }
}
