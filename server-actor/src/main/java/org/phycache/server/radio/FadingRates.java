package org.phycache.server.radio;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.model.Mode;
import org.phycache.server.channel.Fading;
import org.phycache.server.channel.Layout;
import org.phycache.server.precoder.Precoders;

/**
 * The rates that the scenario's precoders achieve on its fading channel. A precoder that uses
 * weights is asked by the server itself. Its rates here, at equal weights, serve only the summary.
 */
public final class FadingRates implements RateSource {
  /** Such a precoder is slow, so the summary makes do with one slot in this many. */
  private static final int SAMPLE_SLOTS = 10;

  private final Fading fading;
  private final ModeRadio comp;
  private final ModeRadio coordinated;
  private final double[] equalWeights;

  public FadingRates(Scenario scenario) {
    this(scenario, new ModeRadio(scenario, Mode.COMP), new ModeRadio(scenario, Mode.COORDINATED));
  }

  /** The rates of {@code zf} without its specialised kernel: the benchmark's baseline. */
  public static FadingRates zeroForcingByEjml(Scenario scenario) {
    return new FadingRates(
        scenario,
        new ModeRadio(scenario, Precoders.zeroForcingByEjml(Mode.COMP)),
        new ModeRadio(scenario, Precoders.zeroForcingByEjml(Mode.COORDINATED)));
  }

  private FadingRates(Scenario scenario, ModeRadio comp, ModeRadio coordinated) {
    fading = new Fading(scenario, Layout.of(scenario));
    this.comp = comp;
    this.coordinated = coordinated;
    equalWeights = new double[scenario.cells()];
    Arrays.fill(equalWeights, 1);
  }

  @Override
  public ServerMessage.Rates rates(int from, int until) {
    long[] compBits = new long[(until - from) * equalWeights.length];
    long[] coordinatedBits = new long[compBits.length];
    for (int slot = from; slot < until; slot++) {
      fill(comp, slot, slot - from, compBits);
      fill(coordinated, slot, slot - from, coordinatedBits);
    }
    return new ServerMessage.Rates(
        from, until, LongArrayList.wrap(compBits), LongArrayList.wrap(coordinatedBits));
  }

  private void fill(ModeRadio radio, int slot, int place, long[] bits) {
    int users = equalWeights.length;
    if (radio.usesWeights() && place % SAMPLE_SLOTS != 0) {
      System.arraycopy(bits, (place - 1) * users, bits, place * users, users);
    } else {
      radio.rates(slot, fading.draw(slot), equalWeights, bits, place * users);
    }
  }
}
