package org.phycache.server.radio;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Mode;
import org.phycache.common.protocol.ServerMessage;

/**
 * The rates that the scenario's precoders achieve on its fading channel. They are rounded down to
 * whole bits per slot, so that a kernel's last digit changes no result.
 */
public final class FadingRates implements RateSource {
  private final Fading fading;
  private final Precoder comp;
  private final Precoder coordinated;
  private final double hertzSeconds;
  private final double[] bitsPerHz;

  public FadingRates(Scenario scenario) {
    fading = new Fading(scenario, Layout.of(scenario));
    comp = Precoders.create(scenario, Mode.COMP);
    coordinated = Precoders.create(scenario, Mode.COORDINATED);
    hertzSeconds = scenario.time().seconds(scenario.radio().bandwidthHz());
    bitsPerHz = new double[scenario.cells()];
  }

  @Override
  public ServerMessage.Rates rates(int from, int until) {
    int users = bitsPerHz.length;
    long[] compBits = new long[(until - from) * users];
    long[] coordinatedBits = new long[compBits.length];
    for (int slot = from; slot < until; slot++) {
      Channel channel = fading.draw(slot);
      fill(comp, channel, compBits, (slot - from) * users);
      fill(coordinated, channel, coordinatedBits, (slot - from) * users);
    }
    return new ServerMessage.Rates(
        from, until, LongArrayList.wrap(compBits), LongArrayList.wrap(coordinatedBits));
  }

  private void fill(Precoder precoder, Channel channel, long[] bits, int offset) {
    precoder.rates(channel, bitsPerHz);
    for (int user = 0; user < bitsPerHz.length; user++) {
      bits[offset + user] = (long) (bitsPerHz[user] * hertzSeconds);
    }
  }
}
