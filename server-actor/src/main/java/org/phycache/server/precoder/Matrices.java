package org.phycache.server.precoder;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** EJML's complex operations as expressions. The suffix H marks a conjugate transpose. */
final class Matrices {
  private Matrices() {}

  static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, product);
    return product;
  }

  /** A^H B. */
  static ZMatrixRMaj hTimes(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numCols, b.numCols);
    CommonOps_ZDRM.multTransA(a, b, product);
    return product;
  }

  /** A B^H. */
  static ZMatrixRMaj timesH(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numRows);
    CommonOps_ZDRM.multTransB(a, b, product);
    return product;
  }

  static ZMatrixRMaj minus(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj difference = new ZMatrixRMaj(a.numRows, a.numCols);
    CommonOps_ZDRM.subtract(a, b, difference);
    return difference;
  }

  static ZMatrixRMaj scaled(ZMatrixRMaj a, double factor) {
    ZMatrixRMaj product = a.copy();
    CommonOps_ZDRM.scale(factor, 0, product);
    return product;
  }

  /** A + x I. */
  static ZMatrixRMaj plusIdentity(ZMatrixRMaj a, double x) {
    ZMatrixRMaj sum = a.copy();
    for (int index = 0; index < a.numRows; index++) {
      sum.setReal(index, index, sum.getReal(index, index) + x);
    }
    return sum;
  }

  /** Of a positive definite matrix. EJML reports no singular one: its inverse is not finite. */
  static ZMatrixRMaj inverse(ZMatrixRMaj a) {
    ZMatrixRMaj inverse = new ZMatrixRMaj(a.numRows, a.numCols);
    if (a.numRows == 1) {
      inverse.setReal(0, 0, 1 / a.getReal(0, 0));
    } else {
      CommonOps_ZDRM.invert(a, inverse);
    }
    return inverse;
  }

  static ZMatrixRMaj block(ZMatrixRMaj a, int row, int column, int rows, int columns) {
    return CommonOps_ZDRM.extract(a, row, row + rows, column, column + columns);
  }

  static void setBlock(ZMatrixRMaj a, int row, int column, ZMatrixRMaj block) {
    CommonOps_ZDRM.extract(block, 0, block.numRows, 0, block.numCols, a, row, column);
  }

  /** The real part of trace(A^H B). */
  static double inner(ZMatrixRMaj a, ZMatrixRMaj b) {
    double sum = 0;
    for (int index = 0; index < a.getDataLength(); index++) {
      sum += a.data[index] * b.data[index];
    }
    return sum;
  }

  static double power(ZMatrixRMaj a) {
    return inner(a, a);
  }
}
