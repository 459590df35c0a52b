package org.phycache.server.precoder;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.phycache.plugin.radio.Channel;

/**
 * Joint zero-forcing by all base stations: V = xi pinv(H), with the largest xi that keeps every
 * base station within its power. Every stream gets log2(1 + xi^2).
 */
final class CompZeroForcing implements Beamformer {
  private final PseudoInverse pseudoInverse = new PseudoInverse();
  private final boolean servesIdle;

  /** Unless it {@code servesIdle}, H has only the users of positive weight. */
  CompZeroForcing(boolean servesIdle) {
    this.servesIdle = servesIdle;
  }

  @Override
  public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
    transmit(0, channel, weights, bitsPerHz, new double[channel.cells()]);
  }

  @Override
  public void transmit(
      int slot, Channel channel, double[] weights, double[] bitsPerHz, double[] power) {
    ZMatrixRMaj inverse = inverse(channel, weights);
    double xiSquared = inverse == null ? 0 : xiSquared(inverse, power);
    double rate = channel.userAntennas() * Shannon.bitsPerHz(xiSquared);
    Arrays.setAll(bitsPerHz, user -> servesIdle || weights[user] > 0 ? rate : 0);
    Arrays.setAll(power, station -> xiSquared == 0 ? 0 : power[station] * xiSquared);
  }

  @Override
  public ZMatrixRMaj beams(Channel channel, double[] weights) {
    ZMatrixRMaj inverse = inverse(channel, weights);
    ZMatrixRMaj beams = Channels.noBeams(channel);
    if (inverse == null) {
      return beams;
    }
    ZMatrixRMaj scaled =
        Matrices.scaled(inverse, Math.sqrt(xiSquared(inverse, new double[channel.cells()])));
    int antennas = channel.userAntennas();
    for (int user = 0, place = 0; user < channel.cells(); user++) {
      if (servesIdle || weights[user] > 0) {
        Matrices.setBlock(
            beams,
            0,
            user * antennas,
            Matrices.block(scaled, 0, place++ * antennas, beams.numRows, antennas));
      }
    }
    return beams;
  }

  @Override
  public boolean usesWeights() {
    return false;
  }

  private @Nullable ZMatrixRMaj inverse(Channel channel, double[] weights) {
    return pseudoInverse.of(
        servesIdle ? channel.gains() : Channels.rowsOf(channel, Channels.weighted(weights)));
  }

  /** Leaves each station's power under pinv(H) itself in {@code power}. */
  private static double xiSquared(ZMatrixRMaj inverse, double[] power) {
    Channels.stationPower(inverse, power);
    double xiSquared = 1 / DoubleStream.of(power).max().orElseThrow();
    return Double.isFinite(xiSquared) ? xiSquared : 0;
  }
}
