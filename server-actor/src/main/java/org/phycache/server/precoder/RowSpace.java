package org.phycache.server.precoder;

import org.ejml.data.ZMatrixRMaj;

/**
 * An orthonormal basis that grows a row at a time, by modified Gram-Schmidt. EJML's QR cannot skip
 * a dependent row, which a channel to a distant or shadowed user may well be.
 */
final class RowSpace {
  private final ZMatrixRMaj basis = new ZMatrixRMaj(1, 1);
  private int rank;

  void clear(int width) {
    basis.reshape(width + 1, width);
    rank = 0;
  }

  /** Adds part of a row of {@code source}. Returns its power off the earlier rows, or 0 if none. */
  double extend(ZMatrixRMaj source, int row, int firstColumn) {
    double power = powerOff(source, row, firstColumn);
    if (power > 0) {
      double norm = Math.sqrt(power);
      int fresh = rank++ * basis.getRowStride();
      for (int k = fresh; k < fresh + basis.getRowStride(); k++) {
        basis.data[k] /= norm;
      }
    }
    return power;
  }

  /** The same, without adding it. */
  double powerOff(ZMatrixRMaj source, int row, int firstColumn) {
    int length = basis.getRowStride();
    int fresh = rank * length;
    double[] data = basis.data;
    System.arraycopy(source.data, source.getIndex(row, firstColumn), data, fresh, length);
    double wholePower = power(fresh);
    for (int old = 0; old < fresh; old += length) {
      double real = 0;
      double imaginary = 0;
      for (int k = 0; k < length; k += 2) {
        real += data[fresh + k] * data[old + k] + data[fresh + k + 1] * data[old + k + 1];
        imaginary += data[fresh + k + 1] * data[old + k] - data[fresh + k] * data[old + k + 1];
      }
      for (int k = 0; k < length; k += 2) {
        data[fresh + k] -= real * data[old + k] - imaginary * data[old + k + 1];
        data[fresh + k + 1] -= real * data[old + k + 1] + imaginary * data[old + k];
      }
    }
    double power = rank == 0 ? wholePower : power(fresh);
    return power > PseudoInverse.DEPENDENT * wholePower ? power : 0;
  }

  /** Writes the conjugate of the newest basis row into a column of {@code beams}. */
  void writeNewestAsBeam(ZMatrixRMaj beams, int column) {
    for (int k = 0; k < basis.numCols; k++) {
      beams.set(k, column, basis.getReal(rank - 1, k), -basis.getImag(rank - 1, k));
    }
  }

  private double power(int start) {
    double power = 0;
    for (int k = start; k < start + basis.getRowStride(); k++) {
      power += basis.data[k] * basis.data[k];
    }
    return power;
  }
}
