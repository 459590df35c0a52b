package org.phycache.server.precoder;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.Scenario;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.plugin.PluginRandom;
import org.phycache.common.settings.Keys;
import org.phycache.model.Mode;
import org.phycache.plugin.PluginContext;
import org.phycache.plugin.radio.Channel;
import org.phycache.plugin.radio.Precoder;
import org.phycache.plugin.radio.PrecoderPlugin;
import org.phycache.server.channel.ChannelState;
import org.phycache.server.channel.Serve;

/** A plug-in's precoder. Its random numbers belong to the slot, whichever worker computes that. */
final class PluginPrecoder implements Transmitter {
  private final Serve serve;
  private final PluginRandom random;
  private final Precoder guarded;

  PluginPrecoder(PrecoderPlugin plugin, Scenario scenario, Mode mode, Serve serve) {
    this.serve = serve;
    if (!new ChannelState(scenario, 1, IntList.of()).isPerfect()) {
      throw scenario
          .settings()
          .blame(Keys.RADIO_CSI_ERROR, Keys.RADIO_CSI_AGE)
          .bad(
              "needs beams to score, and the precoder " + plugin.name() + " gives only rates",
              "Use zf, zf-max-weight or wmmse.");
    }
    random = new PluginRandom(scenario.seed(), plugin, 0);
    PluginContext context = new PluginSettings(scenario, plugin, 0, 0, random);
    guarded = PluginGuard.around(plugin, Precoder.class, context, own -> plugin.create(own, mode));
  }

  /** It gives no beams, so a station that sends counts as at full power. */
  @Override
  public void transmit(
      int slot, Channel channel, double[] weights, double[] bitsPerHz, double[] power) {
    random.startSlot(slot);
    Arrays.setAll(power, member -> serve == Serve.ALL || weights[member] > 0 ? 1 : 0);
    if (serve == Serve.ALL) {
      rates(channel, weights, bitsPerHz);
      return;
    }
    IntList members = Channels.weighted(weights);
    double[] own = new double[members.size()];
    rates(
        among(channel, members),
        members.intStream().mapToDouble(member -> weights[member]).toArray(),
        own);
    Arrays.setAll(bitsPerHz, member -> members.contains(member) ? own[members.indexOf(member)] : 0);
  }

  @Override
  public void transmit(
      Channel estimate, Channel truth, double[] weights, double[] bitsPerHz, double[] power) {
    throw new IllegalStateException("A plug-in is refused under imperfect channel state");
  }

  /** The channel of the users that are put forward, from their own stations. */
  private static Channel among(Channel channel, IntList members) {
    ZMatrixRMaj rows = Channels.rowsOf(channel, members);
    int antennas = channel.bsAntennas();
    ZMatrixRMaj gains = new ZMatrixRMaj(rows.numRows, members.size() * antennas);
    for (int place = 0; place < members.size(); place++) {
      Matrices.setBlock(
          gains,
          0,
          place * antennas,
          Matrices.block(rows, 0, members.getInt(place) * antennas, rows.numRows, antennas));
    }
    return new Channel(
        gains, antennas, IntArrayList.toList(channel.group().intStream().map(members::indexOf)));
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
