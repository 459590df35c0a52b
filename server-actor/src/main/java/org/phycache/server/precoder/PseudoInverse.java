package org.phycache.server.precoder;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.decompose.TriangularSolver_ZDRM;
import org.ejml.dense.row.decompose.chol.CholeskyDecompositionInner_ZDRM;
import org.jspecify.annotations.Nullable;
import org.phycache.common.state.Wiring;

/** H^H (H H^H)^-1 by Cholesky's method, in buffers that are used again. */
@Wiring
final class PseudoInverse {
  /** A row with less than this share of its power off the other rows depends on them. */
  static final double DEPENDENT = 1e-12;

  private final CholeskyDecompositionInner_ZDRM cholesky =
      new CholeskyDecompositionInner_ZDRM(true);
  private final ZMatrixRMaj gram = new ZMatrixRMaj(1, 1);
  private final ZMatrixRMaj inverse = new ZMatrixRMaj(1, 1);
  private double[] column = new double[0];
  private double[] rowPower = new double[0];

  /** Null if the rows of H are dependent. The next call overwrites the result. */
  @Nullable ZMatrixRMaj of(ZMatrixRMaj gains) {
    if (!factorGram(gains)) {
      return null;
    }
    inverse.reshape(gains.numCols, gains.numRows);
    for (int antenna = 0; antenna < gains.numCols; antenna++) {
      solveAntenna(gains, antenna);
    }
    return inverse;
  }

  /** Turns {@code gram} into L, where L L^H = H H^H. False if H has dependent rows. */
  private boolean factorGram(ZMatrixRMaj gains) {
    int rows = gains.numRows;
    if (rowPower.length != rows) {
      rowPower = new double[rows];
      column = new double[2 * rows];
      gram.reshape(rows, rows);
    }
    CommonOps_ZDRM.multTransB(gains, gains, gram);
    for (int row = 0; row < rows; row++) {
      rowPower[row] = gram.getReal(row, row);
    }
    if (!cholesky.decompose(gram)) {
      return false;
    }
    for (int row = 0; row < rows; row++) {
      double pivot = gram.getReal(row, row);
      if (!(pivot * pivot > DEPENDENT * rowPower[row])) {
        return false;
      }
    }
    return true;
  }

  /** Fills one antenna's row of the pseudo-inverse. */
  private void solveAntenna(ZMatrixRMaj gains, int antenna) {
    int rows = gains.numRows;
    for (int row = 0; row < rows; row++) {
      column[2 * row] = gains.getReal(row, antenna);
      column[2 * row + 1] = gains.getImag(row, antenna);
    }
    TriangularSolver_ZDRM.solveL_diagReal(gram.data, column, rows);
    TriangularSolver_ZDRM.solveConjTranL_diagReal(gram.data, column, rows);
    for (int row = 0; row < rows; row++) {
      inverse.set(antenna, row, column[2 * row], -column[2 * row + 1]);
    }
  }
}
