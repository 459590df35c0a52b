package org.phycache.server.precoder;

import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;

/** Zero-forcing within the slot's random group, whether or not its members have data. */
final class CoordinatedZeroForcing implements Beamformer {
  private final GroupZeroForcing nulling = new GroupZeroForcing();

  @Override
  public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
    nulling.rates(channel, channel.group(), bitsPerHz);
  }

  @Override
  public ZMatrixRMaj beams(Channel channel, double[] weights) {
    return nulling.beams(channel, channel.group());
  }

  @Override
  public boolean usesWeights() {
    return false;
  }

  @Override
  public GroupUse groupUse() {
    return GroupUse.ALONE;
  }
}
