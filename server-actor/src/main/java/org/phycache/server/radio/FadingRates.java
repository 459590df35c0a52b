package org.phycache.server.radio;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.Function;
import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.model.Mode;
import org.phycache.server.channel.MeanGains;
import org.phycache.server.channel.SlotChannels;
import org.phycache.server.precoder.Precoders;
import org.phycache.server.precoder.Transmitter;

/**
 * The rates that the scenario's precoders achieve for all users on its fading channel. A precoder
 * that uses weights is asked by the server itself. Its rates here, at equal weights, serve only the
 * summary.
 */
public final class FadingRates implements RateSource {
  /** Such a precoder is slow, so the summary makes do with one slot in this many. */
  private static final int SAMPLE_SLOTS = 10;

  private final SlotChannels channels;
  private final ModeRadio comp;
  private final ModeRadio coordinated;
  private final Lineup compLineup;
  private final Lineup coordinatedLineup;

  public FadingRates(RunPlan plan) {
    this(plan, mode -> Precoders.create(plan.scenario(), mode));
  }

  /** The rates of {@code zf} without its specialised kernel: the benchmark's baseline. */
  public static FadingRates zeroForcingByEjml(RunPlan plan) {
    return new FadingRates(plan, Precoders::zeroForcingByEjml);
  }

  private FadingRates(RunPlan plan, Function<Mode, Transmitter> precoders) {
    int cells = plan.topology().cells();
    channels = new SlotChannels(plan, new MeanGains(plan));
    comp = new ModeRadio(plan.scenario(), cells, precoders.apply(Mode.COMP));
    coordinated = new ModeRadio(plan.scenario(), cells, precoders.apply(Mode.COORDINATED));
    compLineup = new Lineup(Mode.COMP, cells, UserScheduler.BY_WEIGHT);
    coordinatedLineup = new Lineup(Mode.COORDINATED, cells, UserScheduler.BY_WEIGHT);
    Arrays.fill(compLineup.weights(), 1);
    Arrays.fill(coordinatedLineup.weights(), 1);
  }

  @Override
  public ServerMessage.Rates rates(int from, int until) {
    int cells = compLineup.size();
    long[] compBits = new long[(until - from) * cells];
    long[] coordinatedBits = new long[compBits.length];
    long[] power = new long[compBits.length];
    for (int place = 0; place < until - from; place++) {
      fill(comp, compLineup, from + place, place);
      fill(coordinated, coordinatedLineup, from + place, place);
      System.arraycopy(compLineup.bits(), 0, compBits, place * cells, cells);
      System.arraycopy(compLineup.compPower(), 0, power, place * cells, cells);
      System.arraycopy(coordinatedLineup.bits(), 0, coordinatedBits, place * cells, cells);
    }
    return new ServerMessage.Rates(
        from,
        until,
        LongArrayList.wrap(compBits),
        LongArrayList.wrap(coordinatedBits),
        LongArrayList.wrap(power));
  }

  @Override
  public void setPower(double factor) {
    channels.setPower(factor);
  }

  private void fill(ModeRadio radio, Lineup lineup, int slot, int place) {
    if (!radio.usesWeights() || place % SAMPLE_SLOTS == 0) {
      radio.fill(slot, channels.state(slot), lineup);
    }
  }
}
