package org.phycache.server.precoder;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;

/**
 * By member, the SINR of each of a user's streams: as the stations expect it from their estimate,
 * and as it is on the true channel. Both are 0 for a user without a beam. The arrays are live.
 */
public final class Sinrs {
  private final double[] expected;
  private final double[] real;

  public Sinrs(int cells) {
    expected = new double[cells];
    real = new double[cells];
  }

  public double[] expected() {
    return expected;
  }

  public double[] real() {
    return real;
  }

  public void copyFrom(Sinrs other) {
    System.arraycopy(other.expected, 0, expected, 0, real.length);
    System.arraycopy(other.real, 0, real, 0, real.length);
  }

  /** Takes both from rates on the true channel, as if a user's streams were equally strong. */
  public void setFrom(double[] bitsPerHz, int streams) {
    Arrays.setAll(real, member -> Shannon.snr(bitsPerHz[member] / streams));
    System.arraycopy(real, 0, expected, 0, real.length);
  }

  /**
   * Expects of each beam v the power (1 - e) |h v|^2 + e v* G v, for a precoder that shows its
   * beams.
   *
   * @param gains G, by member and station
   */
  public void expect(
      Transmitter precoder, Channel estimate, double[] weights, double[][] gains, double error) {
    ZMatrixRMaj beams = ((Beamformer) precoder).beams(estimate, weights);
    ZMatrixRMaj heard =
        Matrices.scaled(Matrices.times(estimate.gains(), beams), Math.sqrt(1 - error));
    int streams = estimate.userAntennas();
    for (int member = 0; member < real.length; member++) {
      if (real[member] > 0) {
        double ownSpread = 0;
        double noise = 1;
        double interference = 0;
        for (int stream = 0; stream < beams.numCols; stream++) {
          double spread = 0;
          for (int antenna = 0; antenna < beams.numRows; antenna++) {
            spread +=
                error
                    * gains[member][antenna / estimate.bsAntennas()]
                    * squared(beams, antenna, stream);
          }
          boolean own = stream / streams == member;
          ownSpread += own ? spread / streams : 0;
          noise += own ? 0 : spread;
          for (int antenna = member * streams;
              !own && antenna < (member + 1) * streams;
              antenna++) {
            interference += squared(heard, antenna, stream) / streams;
          }
        }
        double bitsPerHz =
            Reception.of(Matrices.scaled(heard, 1 / Math.sqrt(noise)), member * streams, streams)
                .bitsPerHz();
        expected[member] = Shannon.snr(bitsPerHz / streams) + ownSpread / (noise + interference);
      }
    }
  }

  private static double squared(ZMatrixRMaj matrix, int row, int column) {
    return matrix.getReal(row, column) * matrix.getReal(row, column)
        + matrix.getImag(row, column) * matrix.getImag(row, column);
  }
}
