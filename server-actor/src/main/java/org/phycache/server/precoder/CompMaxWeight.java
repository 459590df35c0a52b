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
    transmit(0, channel, weights, bitsPerHz, new double[channel.cells()]);
  }

  @Override
  public void transmit(
      int slot, Channel channel, double[] weights, double[] bitsPerHz, double[] power) {
    Arrays.fill(bitsPerHz, 0);
    Arrays.fill(power, 0);
    IntList users = Channels.weighted(weights);
    ZMatrixRMaj inverse =
        users.isEmpty() ? null : pseudoInverse.of(Channels.rowsOf(channel, users));
    if (inverse != null) {
      double[][] cost = cost(channel, inverse);
      double[] powers = allocate(channel, cost, users, weights);
      for (int stream = 0; stream < powers.length; stream++) {
        for (int station = 0; station < cost.length; station++) {
          power[station] += cost[station][stream] * powers[stream];
        }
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
      double[] powers = allocate(channel, cost(channel, inverse), users, weights);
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

  /** One unit of a stream's received power costs a station its share of that column's norm. */
  private static double[][] cost(Channel channel, ZMatrixRMaj inverse) {
    double[][] cost = new double[channel.cells()][inverse.numCols];
    for (int antenna = 0; antenna < inverse.numRows; antenna++) {
      for (int stream = 0; stream < inverse.numCols; stream++) {
        double real = inverse.getReal(antenna, stream);
        double imaginary = inverse.getImag(antenna, stream);
        cost[antenna / channel.bsAntennas()][stream] += real * real + imaginary * imaginary;
      }
    }
    return cost;
  }

  /** Each stream's received power. */
  private static double[] allocate(
      Channel channel, double[][] cost, IntList users, double[] weights) {
    double[] streamWeights = new double[cost[0].length];
    Arrays.setAll(streamWeights, stream -> weights[users.getInt(stream / channel.userAntennas())]);
    return PowerAllocation.solve(cost, streamWeights);
  }
}
