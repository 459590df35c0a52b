package org.phycache.server.channel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Topology;
import org.phycache.common.random.Gaussians;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Keys;
import org.phycache.plugin.radio.Channel;

/**
 * Draws the channel of every user in a slot, for {@code radio.serve = all}: its mean gain times its
 * fading. A slot's channel depends only on the seed and the slot, so it can be drawn anywhere, in
 * any order.
 */
public final class SlotChannels {

  private final long seed;
  private final int[] shuffled;
  private final ChannelState state;
  private final Channel channel;
  private final Topology topology;
  private final Gaussians gaussians = new Gaussians();
  private int drawnSlot = -1;

  /** The standard deviation of each real and imaginary part, in the order of the matrix's data. */
  private final double[] deviations;

  private final double[] atFirstPower;

  public SlotChannels(RunPlan plan, MeanGains meanGains) {
    Scenario scenario = plan.scenario();
    int cells = scenario.cells();
    int antennas = scenario.get(Keys.RADIO_BS_ANTENNAS);
    seed = scenario.seed();
    shuffled = new int[cells];
    int userAntennas = scenario.get(Keys.RADIO_USER_ANTENNAS);

    int groupSize = Math.min(cells, scenario.groupSize());
    state = new ChannelState(scenario, cells, IntArrayList.wrap(shuffled, groupSize));
    channel = state.truth();
    topology = plan.topology();
    ZMatrixRMaj gains = channel.gains();
    deviations = new double[gains.getDataLength()];
    for (int row = 0; row < gains.numRows; row++) {
      for (int station = 0; station < cells; station++) {
        double snr =
            meanGains.of(plan.topology().usersOf(row / userAntennas).getInt(0)).from(station);
        int first = gains.getIndex(row, station * antennas);
        Arrays.fill(deviations, first, first + 2 * antennas, Math.sqrt(snr / 2));
      }
    }
    atFirstPower = deviations.clone();
  }

  /** Gives the stations so many times their power at the start. */
  public void setPower(double factor) {
    Arrays.setAll(deviations, part -> atFirstPower[part] * Math.sqrt(factor));
    drawnSlot = -1;
  }

  /** The true channel in {@code slot}. The next call overwrites it. */
  public Channel draw(int slot) {
    return state(slot).truth();
  }

  /** The same, with its estimate. */
  public ChannelState state(int slot) {
    if (slot != drawnSlot) {
      drawnSlot = slot;
      if (state.isIndependent()) {
        // Independent fading comes from one stream for the whole slot.
        gaussians.fill(RandomStream.FADING, seed, slot, deviations, channel.gains().data);
      }
      for (int link = 0;
          !(state.isIndependent() && state.isPerfect()) && link < shuffled.length * shuffled.length;
          link++) {
        drawLink(slot, link / shuffled.length, link % shuffled.length);
      }
      drawGroup(RandomStream.GROUP.open(seed, slot));
    }
    return state;
  }

  private void drawLink(int slot, int member, int cell) {
    int user = topology.usersOf(member).getInt(0);
    double deviation =
        deviations[
            channel.gains().getIndex(member * channel.userAntennas(), cell * channel.bsAntennas())];
    if (state.isIndependent()) {
      state.estimate(slot, user, member, cell, cell, deviation);
    } else {
      state.draw(slot, user, member, cell, cell, deviation);
    }
  }

  /** A shuffle that stops once the group, a view of the array's front, is drawn. */
  private void drawGroup(UniformRandomProvider random) {
    Arrays.setAll(shuffled, user -> user);
    for (int place = 0; place < channel.group().size(); place++) {
      IntArrays.swap(shuffled, place, place + random.nextInt(shuffled.length - place));
    }
  }
}
