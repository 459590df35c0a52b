package org.phycache.server.radio;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.ejml.data.ZMatrixRMaj;

/**
 * The radio's state in one slot, scaled so that each base station's power and the noise are 1.
 *
 * @param gains H. Row {@code j * userAntennas + a} is antenna a of user j, and column {@code n *
 *     bsAntennas + a} is antenna a of base station n.
 * @param group the users drawn at random for the coordinated mode
 */
public record Channel(ZMatrixRMaj gains, int bsAntennas, IntList group) {
  public int cells() {
    return gains.numCols / bsAntennas;
  }

  public int userAntennas() {
    return gains.numRows / cells();
  }

  /** The rows of some users, in the order given. */
  ZMatrixRMaj rowsOf(IntList users) {
    int length = userAntennas() * gains.getRowStride();
    ZMatrixRMaj rows = new ZMatrixRMaj(users.size() * userAntennas(), gains.numCols);
    for (int place = 0; place < users.size(); place++) {
      System.arraycopy(gains.data, users.getInt(place) * length, rows.data, place * length, length);
    }
    return rows;
  }

  /** An empty precoding matrix V, with a row per transmit antenna and a column per stream. */
  ZMatrixRMaj noBeams() {
    return new ZMatrixRMaj(gains.numCols, gains.numRows);
  }

  /** The users of positive weight, by rising index. */
  static IntList weighted(double[] weights) {
    IntList users = new IntArrayList(weights.length);
    for (int user = 0; user < weights.length; user++) {
      if (weights[user] > 0) {
        users.add(user);
      }
    }
    return users;
  }
}
