package org.phycache.server.radio;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;

/**
 * Zero-forcing within the slot's random group. Each member's base station sends at full power along
 * its user's channel, projected off its channels to the other members. Other users get nothing.
 */
final class CoordinatedZeroForcing implements Precoder {
  private final RowSpace others = new RowSpace();

  @Override
  public void rates(Channel channel, double[] bitsPerHz) {
    Arrays.fill(bitsPerHz, 0);
    for (int member = 0; member < channel.group().size(); member++) {
      int user = channel.group().getInt(member);
      bitsPerHz[user] = Shannon.bitsPerHz(project(channel, user));
    }
  }

  /** V, of antennas x users. */
  ZMatrixRMaj beams(Channel channel) {
    ZMatrixRMaj beams = new ZMatrixRMaj(channel.gains().numCols, channel.gains().numRows);
    for (int user : channel.group().toIntArray()) {
      if (project(channel, user) > 0) {
        others.writeNewestAsBeam(beams, user * channel.bsAntennas(), user);
      }
    }
    return beams;
  }

  /** The power of the user's own channel off the other members'. */
  private double project(Channel channel, int user) {
    int firstAntenna = user * channel.bsAntennas();
    others.clear(channel.bsAntennas());
    for (int member = 0; member < channel.group().size(); member++) {
      int other = channel.group().getInt(member);
      if (other != user) {
        others.extend(channel.gains(), other, firstAntenna);
      }
    }
    return others.extend(channel.gains(), user, firstAntenna);
  }
}
