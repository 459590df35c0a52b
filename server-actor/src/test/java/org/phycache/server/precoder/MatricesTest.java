package org.phycache.server.precoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** EJML picks a kernel by size, so each claim is checked on both sides of its switch. */
class MatricesTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20})
  void transposedProductsConjugate(int size) {
    ZMatrixRMaj a = RandomMatrices_ZDRM.rectangle(size + 1, size, random);
    ZMatrixRMaj b = RandomMatrices_ZDRM.rectangle(size + 1, size, random);

    assertClose(Matrices.hTimes(a, b), Matrices.times(adjoint(a), b));
    assertClose(Matrices.timesH(a, b), Matrices.times(a, adjoint(b)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20})
  void invertingLeavesTheMatrixAsItWas(int size) {
    ZMatrixRMaj root = RandomMatrices_ZDRM.rectangle(size, size, random);
    ZMatrixRMaj a = Matrices.plusIdentity(Matrices.timesH(root, root), 1);

    ZMatrixRMaj inverse = Matrices.inverse(a);

    assertClose(Matrices.times(a, inverse), CommonOps_ZDRM.identity(size));
  }

  private static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
    return CommonOps_ZDRM.transposeConjugate(a, null);
  }

  private static void assertClose(ZMatrixRMaj actual, ZMatrixRMaj expected) {
    assertThat(Matrices.power(Matrices.minus(actual, expected))).isLessThan(1e-20);
  }
}
