package org.phycache.server.precoder;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;

/** Joint zero-forcing among the users of positive weight, with power given by weight. */
final class CompMaxWeight implements Beamformer {
  private final PseudoInverse pseudoInverse = new PseudoInverse();

  @Override
  public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
    Arrays.fill(bitsPerHz, 0);
    IntList users = Channels.weighted(weights);
    ZMatrixRMaj inverse =
        users.isEmpty() ? null : pseudoInverse.of(Channels.rowsOf(channel, users));
    if (inverse != null) {
      double[] powers = allocate(channel, inverse, users, weights);
      for (int stream = 0; stream < powers.length; stream++) {
        bitsPerHz[users.getInt(stream / channel.userAntennas())] +=
            Shannon.bitsPerHz(powers[stream]);
      }
    }
  }

  @Override
  public ZMatrixRMaj beams(Channel channel, double[] weights) {
    ZMatrixRMaj beams = Channels.noBeams(channel);
    IntList users = Channels.weighted(weights);
    ZMatrixRMaj inverse =
        users.isEmpty() ? null : pseudoInverse.of(Channels.rowsOf(channel, users));
    if (inverse != null) {
      int antennas = channel.userAntennas();
      double[] powers = allocate(channel, inverse, users, weights);
      for (int stream = 0; stream < powers.length; stream++) {
        ZMatrixRMaj beam =
            Matrices.scaled(
                Matrices.block(inverse, 0, stream, inverse.numRows, 1), Math.sqrt(powers[stream]));
        Matrices.setBlock(
            beams, 0, users.getInt(stream / antennas) * antennas + stream % antennas, beam);
      }
    }
    return beams;
  }

  @Override
  public boolean usesWeights() {
    return true;
  }

  /**
   * Each stream's received power. One unit of it costs a station its share of that column's norm.
   */
  private static double[] allocate(
      Channel channel, ZMatrixRMaj inverse, IntList users, double[] weights) {
    double[][] cost = new double[channel.cells()][inverse.numCols];
    for (int antenna = 0; antenna < inverse.numRows; antenna++) {
      for (int stream = 0; stream < inverse.numCols; stream++) {
        double real = inverse.getReal(antenna, stream);
        double imaginary = inverse.getImag(antenna, stream);
        cost[antenna / channel.bsAntennas()][stream] += real * real + imaginary * imaginary;
      }
    }
    double[] streamWeights = new double[inverse.numCols];
    Arrays.setAll(streamWeights, stream -> weights[users.getInt(stream / channel.userAntennas())]);
    return PowerAllocation.solve(cost, streamWeights);
  }
}
