package org.phycache.server.precoder;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;

/**
 * Joint zero-forcing by all base stations: V = xi pinv(H), with the largest xi that keeps every
 * base station within its power. Every stream gets log2(1 + xi^2).
 */
final class CompZeroForcing implements Beamformer {
  private final PseudoInverse pseudoInverse = new PseudoInverse();

  @Override
  public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
    ZMatrixRMaj inverse = pseudoInverse.of(channel.gains());
    double perStream =
        inverse == null ? 0 : Shannon.bitsPerHz(xiSquared(inverse, channel.bsAntennas()));
    Arrays.fill(bitsPerHz, channel.userAntennas() * perStream);
  }

  @Override
  public ZMatrixRMaj beams(Channel channel, double[] weights) {
    ZMatrixRMaj inverse = pseudoInverse.of(channel.gains());
    return inverse == null
        ? Channels.noBeams(channel)
        : Matrices.scaled(inverse, Math.sqrt(xiSquared(inverse, channel.bsAntennas())));
  }

  @Override
  public boolean usesWeights() {
    return false;
  }

  private static double xiSquared(ZMatrixRMaj inverse, int bsAntennas) {
    int stationLength = bsAntennas * inverse.getRowStride();
    double worstPower = 0;
    for (int start = 0; start < inverse.getDataLength(); start += stationLength) {
      double power = 0;
      for (int part = start; part < start + stationLength; part++) {
        power += inverse.data[part] * inverse.data[part];
      }
      worstPower = Math.max(worstPower, power);
    }
    return Double.isFinite(1 / worstPower) ? 1 / worstPower : 0;
  }
}
