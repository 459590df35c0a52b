package org.phycache.server.precoder;

import static org.phycache.server.precoder.Matrices.block;
import static org.phycache.server.precoder.Matrices.hTimes;
import static org.phycache.server.precoder.Matrices.inverse;
import static org.phycache.server.precoder.Matrices.plusIdentity;
import static org.phycache.server.precoder.Matrices.times;
import static org.phycache.server.precoder.Matrices.timesH;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.phycache.plugin.radio.Channel;

/**
 * What one user makes of R = H V. With R_j its own streams and Omega its noise plus interference,
 * its rate is log2 det(I + R_j^H Omega^-1 R_j).
 *
 * @param filter Omega^-1 R_j
 * @param gain I + R_j^H Omega^-1 R_j, the inverse of the MMSE matrix
 */
record Reception(ZMatrixRMaj filter, ZMatrixRMaj gain) {
  /** For the user whose rows and columns of {@code heard} start at {@code first}. */
  static Reception of(ZMatrixRMaj heard, int first, int antennas) {
    ZMatrixRMaj own = block(heard, first, first, antennas, antennas);
    ZMatrixRMaj others = block(heard, first, 0, antennas, heard.numCols);
    Matrices.setBlock(others, 0, first, new ZMatrixRMaj(antennas, antennas));
    ZMatrixRMaj filter = times(inverse(plusIdentity(timesH(others, others), 1)), own);
    return new Reception(filter, plusIdentity(hTimes(own, filter), 1));
  }

  /** Fills {@code bitsPerHz} with every user's rate under any precoding matrix. */
  static void rates(Channel channel, ZMatrixRMaj beams, double[] bitsPerHz) {
    ZMatrixRMaj heard = times(channel.gains(), beams);
    int antennas = channel.userAntennas();
    Arrays.setAll(bitsPerHz, user -> of(heard, user * antennas, antennas).bitsPerHz());
  }

  double bitsPerHz() {
    double determinant = gain.numRows == 1 ? gain.getReal(0, 0) : CommonOps_ZDRM.det(gain).real;
    return determinant > 1 && Double.isFinite(determinant) ? Shannon.bitsPerHz(determinant - 1) : 0;
  }

  /** Like {@link #rates}, but quick where users have one antenna, and few have a beam. */
  static void score(Channel channel, ZMatrixRMaj beams, double[] bitsPerHz) {
    if (channel.userAntennas() > 1) {
      rates(channel, beams, bitsPerHz);
      return;
    }
    int[] sent = new int[beams.numCols];
    int streams = 0;
    for (int user = 0; user < beams.numCols; user++) {
      int antenna = 0;
      while (antenna < beams.numRows
          && beams.getReal(antenna, user) == 0
          && beams.getImag(antenna, user) == 0) {
        antenna++;
      }
      if (antenna < beams.numRows) {
        sent[streams++] = user;
      }
    }
    Arrays.fill(bitsPerHz, 0);
    for (int own = 0; own < streams; own++) {
      double noise = 1;
      for (int other = 0; other < streams; other++) {
        noise += other == own ? 0 : heardPower(channel.gains(), sent[own], beams, sent[other]);
      }
      bitsPerHz[sent[own]] =
          Shannon.bitsPerHz(heardPower(channel.gains(), sent[own], beams, sent[own]) / noise);
    }
  }

  private static double heardPower(ZMatrixRMaj gains, int user, ZMatrixRMaj beams, int stream) {
    double real = 0;
    double imaginary = 0;
    for (int h = gains.getIndex(user, 0), v = 2 * stream;
        v < beams.getDataLength();
        h += 2, v += beams.getRowStride()) {
      real += gains.data[h] * beams.data[v] - gains.data[h + 1] * beams.data[v + 1];
      imaginary += gains.data[h] * beams.data[v + 1] + gains.data[h + 1] * beams.data[v];
    }
    return real * real + imaginary * imaginary;
  }
}
