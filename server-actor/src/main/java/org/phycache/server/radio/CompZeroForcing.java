package org.phycache.server.radio;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.decompose.TriangularSolver_ZDRM;
import org.ejml.dense.row.decompose.chol.CholeskyDecompositionInner_ZDRM;

/**
 * Joint zero-forcing by all base stations: V = xi H^H (H H^H)^-1, with the largest xi that keeps
 * every base station within its power. Every user gets log2(1 + xi^2).
 */
final class CompZeroForcing implements Precoder {
  /** A row with less than this share of its power off the other rows depends on them. */
  static final double DEPENDENT = 1e-12;

  private final CholeskyDecompositionInner_ZDRM cholesky =
      new CholeskyDecompositionInner_ZDRM(true);
  private final ZMatrixRMaj gram = new ZMatrixRMaj(1, 1);
  private final ZMatrixRMaj inverse = new ZMatrixRMaj(1, 1);
  private double[] column = new double[0];
  private double[] rowPower = new double[0];

  @Override
  public void rates(Channel channel, double[] bitsPerHz) {
    Arrays.fill(bitsPerHz, Shannon.bitsPerHz(solve(channel)));
  }

  /** V, of antennas x users. */
  ZMatrixRMaj beams(Channel channel) {
    double xi = Math.sqrt(solve(channel));
    ZMatrixRMaj beams = new ZMatrixRMaj(channel.gains().numCols, channel.gains().numRows);
    if (xi > 0) {
      CommonOps_ZDRM.elementMultiply(inverse, xi, 0, beams);
    }
    return beams;
  }

  /** Leaves the pseudo-inverse in {@code inverse}, and returns xi^2: 0 for a singular channel. */
  private double solve(Channel channel) {
    ZMatrixRMaj gains = channel.gains();
    if (!factorGram(gains)) {
      return 0;
    }
    inverse.reshape(gains.numCols, gains.numRows);
    double worstPower = 0;
    for (int station = 0; station < channel.cells(); station++) {
      double power = 0;
      for (int antenna = 0; antenna < channel.bsAntennas(); antenna++) {
        power += solveAntenna(gains, station * channel.bsAntennas() + antenna);
      }
      worstPower = Math.max(worstPower, power);
    }
    return Double.isFinite(1 / worstPower) ? 1 / worstPower : 0;
  }

  /** Turns {@code gram} into L, where L L^H = H H^H. False if H has dependent rows. */
  private boolean factorGram(ZMatrixRMaj gains) {
    int users = gains.numRows;
    if (rowPower.length != users) {
      rowPower = new double[users];
      column = new double[2 * users];
      gram.reshape(users, users);
    }
    CommonOps_ZDRM.multTransB(gains, gains, gram);
    Arrays.setAll(rowPower, user -> gram.getReal(user, user));
    if (!cholesky.decompose(gram)) {
      return false;
    }
    for (int user = 0; user < users; user++) {
      double pivot = gram.getReal(user, user);
      if (!(pivot * pivot > DEPENDENT * rowPower[user])) {
        return false;
      }
    }
    return true;
  }

  /** Fills one antenna's row of the pseudo-inverse, and returns its power. */
  private double solveAntenna(ZMatrixRMaj gains, int antenna) {
    int users = gains.numRows;
    for (int user = 0; user < users; user++) {
      column[2 * user] = gains.getReal(user, antenna);
      column[2 * user + 1] = gains.getImag(user, antenna);
    }
    TriangularSolver_ZDRM.solveL_diagReal(gram.data, column, users);
    TriangularSolver_ZDRM.solveConjTranL_diagReal(gram.data, column, users);
    double power = 0;
    for (int user = 0; user < users; user++) {
      double real = column[2 * user];
      double imaginary = column[2 * user + 1];
      inverse.set(antenna, user, real, -imaginary);
      power += real * real + imaginary * imaginary;
    }
    return power;
  }
}
