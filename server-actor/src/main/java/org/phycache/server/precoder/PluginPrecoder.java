package org.phycache.server.precoder;

import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.Scenario;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.plugin.PluginRandom;
import org.phycache.model.Mode;
import org.phycache.plugin.PluginContext;
import org.phycache.plugin.radio.Channel;
import org.phycache.plugin.radio.Precoder;
import org.phycache.plugin.radio.PrecoderPlugin;

/** A plug-in's precoder. Its random numbers belong to the slot, whichever worker computes that. */
public final class PluginPrecoder implements Precoder {
  private final PluginRandom random;
  private final Precoder guarded;

  PluginPrecoder(PrecoderPlugin plugin, Scenario scenario, Mode mode) {
    random = new PluginRandom(scenario.seed(), plugin, 0);
    PluginContext context = new PluginSettings(scenario, plugin, 0, random);
    guarded = PluginGuard.around(plugin, Precoder.class, () -> plugin.create(context, mode));
  }

  public void startSlot(int slot) {
    random.startSlot(slot);
  }

  @Override
  public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
    guarded.rates(channel, weights, bitsPerHz);
  }

  @Override
  public boolean usesWeights() {
    return guarded.usesWeights();
  }

  @Override
  public String toString() {
    return PluginGuard.nameOf(guarded);
  }
}
