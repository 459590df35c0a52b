package org.phycache.server.precoder;

import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;

/** A precoder that can show its beams. */
interface Beamformer extends Transmitter {
  /** The precoding matrix V that gives its rates. Each user has a stream per antenna. */
  ZMatrixRMaj beams(Channel channel, double[] weights);

  @Override
  default void transmit(
      int slot, Channel channel, double[] weights, double[] bitsPerHz, double[] power) {
    rates(channel, weights, bitsPerHz);
  }

  @Override
  default void transmit(
      Channel estimate, Channel truth, double[] weights, double[] bitsPerHz, double[] power) {
    ZMatrixRMaj beams = beams(estimate, weights);
    Reception.score(truth, beams, bitsPerHz);
    Channels.stationPower(beams, power);
  }
}
