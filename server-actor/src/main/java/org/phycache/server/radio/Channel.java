package org.phycache.server.radio;

import it.unimi.dsi.fastutil.ints.IntList;
import org.ejml.data.ZMatrixRMaj;

/**
 * The radio's state in one slot, scaled so that each base station's power and the noise are 1.
 *
 * @param gains H, of users x (cells * bsAntennas); column {@code n * bsAntennas + a} is antenna a
 *     of base station n
 * @param group the users drawn for the coordinated mode
 */
public record Channel(ZMatrixRMaj gains, int bsAntennas, IntList group) {
  public int cells() {
    return gains.numCols / bsAntennas;
  }
}
