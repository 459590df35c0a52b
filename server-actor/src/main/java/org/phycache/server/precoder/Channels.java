package org.phycache.server.precoder;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;

/** What the built-in precoders take from a {@link Channel} and its users' weights. */
final class Channels {
  private Channels() {}

  /** The rows of some users, in the order given. */
  static ZMatrixRMaj rowsOf(Channel channel, IntList users) {
    ZMatrixRMaj gains = channel.gains();
    int length = channel.userAntennas() * gains.getRowStride();
    ZMatrixRMaj rows = new ZMatrixRMaj(users.size() * channel.userAntennas(), gains.numCols);
    for (int place = 0; place < users.size(); place++) {
      System.arraycopy(gains.data, users.getInt(place) * length, rows.data, place * length, length);
    }
    return rows;
  }

  /** An empty precoding matrix V, with a row per transmit antenna and a column per stream. */
  static ZMatrixRMaj noBeams(Channel channel) {
    return new ZMatrixRMaj(channel.gains().numCols, channel.gains().numRows);
  }

  /**
   * Each station's share of its full power, under these beams or any matrix with a row per transmit
   * antenna.
   */
  static void stationPower(ZMatrixRMaj beams, double[] power) {
    int length = beams.getDataLength() / power.length;
    Arrays.fill(power, 0);
    for (int part = 0; part < beams.getDataLength(); part++) {
      power[part / length] += beams.data[part] * beams.data[part];
    }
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
