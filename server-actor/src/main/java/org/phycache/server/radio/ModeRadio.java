package org.phycache.server.radio;

import java.util.Optional;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.settings.Keys;
import org.phycache.error.RunFailed;
import org.phycache.model.Mode;
import org.phycache.server.channel.ChannelState;
import org.phycache.server.channel.Serve;
import org.phycache.server.precoder.Precoders;
import org.phycache.server.precoder.Transmitter;
import org.phycache.server.precoder.ZeroForcingBatch;

/**
 * One mode's precoder, with its rates in whole bits per slot, so that a last digit changes nothing.
 */
final class ModeRadio {
  private static final double MAX_BITS_PER_HZ = 1e4;
  private final Transmitter precoder;
  private final boolean usesWeights;
  private final double hertzSeconds;
  private final double[] bitsPerHz;
  private final double[] shares;

  ModeRadio(Scenario scenario, int cells, Transmitter precoder) {
    this.precoder = precoder;
    usesWeights = precoder.usesWeights();
    hertzSeconds = scenario.time().perSlot(scenario.get(Keys.RADIO_BANDWIDTH));
    bitsPerHz = new double[cells];
    shares = new double[cells];
  }

  static ModeRadio of(Scenario scenario, Mode mode, int cells, Serve serve) {
    return new ModeRadio(
        scenario, cells, Precoders.create(new Precoders.Use(scenario, mode, cells, serve)));
  }

  boolean usesWeights() {
    return usesWeights;
  }

  Transmitter.GroupUse groupUse() {
    return precoder.groupUse();
  }

  void fill(int slot, ChannelState state, Lineup lineup) {
    if (state.isPerfect()) {
      precoder.transmit(slot, state.truth(), lineup.weights(), bitsPerHz, shares);
    } else {
      precoder.transmit(state.estimate(), state.truth(), lineup.weights(), bitsPerHz, shares);
    }
    round(lineup);
  }

  Optional<ZeroForcingBatch> batch() {
    return precoder.batch();
  }

  /** False if the batch has left this place to {@link #fill(int, ChannelState, Lineup)}. */
  boolean fill(ZeroForcingBatch batch, int place, Lineup lineup) {
    boolean solved = batch.read(place, bitsPerHz, shares);
    if (solved) {
      round(lineup);
    }
    return solved;
  }

  private void round(Lineup lineup) {
    for (int member = 0; member < bitsPerHz.length; member++) {
      if (!(bitsPerHz[member] >= 0 && bitsPerHz[member] < MAX_BITS_PER_HZ)) {
        throw new RunFailed(
            "The precoder " + precoder + " gave a rate of " + bitsPerHz[member] + " bit/s/Hz.");
      }
      lineup.bits()[member] = (long) (bitsPerHz[member] * hertzSeconds);
    }
    for (int member = 0; lineup.mode() == Mode.COMP && member < shares.length; member++) {
      lineup.compPower()[member] = (long) (shares[member] * ServerMessage.Loads.FULL_POWER + 0.5);
    }
  }

  /**
   * After {@link #fill}, for link adaptation. {@code gains} has the mean gains by member and
   * station.
   */
  void findSinrs(ChannelState state, double[][] gains, Lineup lineup) {
    lineup.sinrs().setFrom(bitsPerHz, state.truth().userAntennas());
    if (!state.isPerfect()) {
      lineup.sinrs().expect(precoder, state.estimate(), lineup.weights(), gains, state.error());
    }
  }
}
