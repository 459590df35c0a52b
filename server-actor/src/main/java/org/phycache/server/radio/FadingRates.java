package org.phycache.server.radio;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.model.Mode;
import org.phycache.server.channel.MeanGains;
import org.phycache.server.channel.SlotChannels;
import org.phycache.server.precoder.Precoders;
import org.phycache.server.precoder.Transmitter;
import org.phycache.server.precoder.ZeroForcingBatch;

/**
 * The rates that the scenario's precoders achieve for all users on its fading channel. A precoder
 * that uses weights is asked by the server itself. Its rates here, at equal weights, serve only the
 * summary.
 */
public final class FadingRates implements RateSource {
  /** Such a precoder is slow, so the summary makes do with one slot in this many. */
  private static final int SAMPLE_SLOTS = 10;

  /** The columns of the rates from one slot on. */
  private static final class Block {
    private final int from;
    private final long[] comp;
    private final long[] coordinated;
    private final long[] power;

    Block(int from, int entries) {
      this.from = from;
      comp = new long[entries];
      coordinated = new long[entries];
      power = new long[entries];
    }

    void put(int slot, long[] byMember, long[] column) {
      System.arraycopy(byMember, 0, column, (slot - from) * byMember.length, byMember.length);
    }
  }

  private final SlotChannels channels;
  private final @Nullable ZeroForcingBatch batch;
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
    batch = channels.state(0).isPerfect() ? comp.batch().orElse(null) : null;
    compLineup = new Lineup(Mode.COMP, cells, UserScheduler.BY_WEIGHT);
    coordinatedLineup = new Lineup(Mode.COORDINATED, cells, UserScheduler.BY_WEIGHT);
    Arrays.fill(compLineup.weights(), 1);
    Arrays.fill(coordinatedLineup.weights(), 1);
  }

  @Override
  public ServerMessage.Rates rates(int from, int until) {
    int cells = compLineup.size();

    Block block = new Block(from, (until - from) * cells);
    int width = batch == null ? 1 : batch.capacity();
    for (int first = from; first < until; first += width) {
      fill(block, first, Math.min(until, first + width));
    }
    return new ServerMessage.Rates(
        from,
        until,
        LongArrayList.wrap(block.comp),
        LongArrayList.wrap(block.coordinated),
        LongArrayList.wrap(block.power));
  }

  @Override
  public void setPower(double factor) {
    channels.setPower(factor);
  }

  private void fill(Block block, int from, int until) {
    for (int slot = from; slot < until; slot++) {
      start(block, slot, slot - from);
    }
    if (batch != null) {
      batch.solve(until - from);
    }
    for (int slot = from; slot < until; slot++) {
      finish(block, slot, slot - from);
    }
  }

  private void start(Block block, int slot, int place) {
    fill(coordinated, coordinatedLineup, block, slot);
    block.put(slot, coordinatedLineup.bits(), block.coordinated);
    if (batch != null) {
      batch.load(place, channels.draw(slot));
    }
  }

  private void finish(Block block, int slot, int place) {
    if (batch == null || !comp.fill(batch, place, compLineup)) {
      fill(comp, compLineup, block, slot);
    }
    block.put(slot, compLineup.bits(), block.comp);
    block.put(slot, compLineup.compPower(), block.power);
  }

  private void fill(ModeRadio radio, Lineup lineup, Block block, int slot) {
    if (!radio.usesWeights() || (slot - block.from) % SAMPLE_SLOTS == 0) {
      radio.fill(slot, channels.state(slot), lineup);
    }
  }
}
