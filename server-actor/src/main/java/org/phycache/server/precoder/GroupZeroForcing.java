package org.phycache.server.precoder;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;

/**
 * Zero-forcing within a group of users, each served by its own base station. The station projects
 * its user's channel off its channels to the other members, and shares its power equally among what
 * is left.
 */
final class GroupZeroForcing {
  private final RowSpace space = new RowSpace();

  void rates(Channel channel, IntList group, double[] bitsPerHz) {
    Arrays.fill(bitsPerHz, 0);
    for (int member = 0; member < group.size(); member++) {
      bitsPerHz[group.getInt(member)] = bitsPerHz(channel, group, group.getInt(member));
    }
  }

  double bitsPerHz(Channel channel, IntList group, int user) {
    int antennas = channel.userAntennas();
    if (antennas == 1) {
      spanOthers(channel, group, user);
      return Shannon.bitsPerHz(space.powerOff(channel.gains(), user, user * channel.bsAntennas()));
    }
    ZMatrixRMaj own =
        Matrices.block(
            channel.gains(),
            user * antennas,
            user * channel.bsAntennas(),
            antennas,
            channel.bsAntennas());
    return Reception.of(Matrices.times(own, stationBeams(channel, group, user)), 0, antennas)
        .bitsPerHz();
  }

  ZMatrixRMaj beams(Channel channel, IntList group) {
    ZMatrixRMaj beams = Channels.noBeams(channel);
    for (int user : group.toIntArray()) {
      Matrices.setBlock(
          beams,
          user * channel.bsAntennas(),
          user * channel.userAntennas(),
          stationBeams(channel, group, user));
    }
    return beams;
  }

  /** Of bsAntennas x userAntennas. */
  private ZMatrixRMaj stationBeams(Channel channel, IntList group, int user) {
    spanOthers(channel, group, user);
    int antennas = channel.userAntennas();
    ZMatrixRMaj beams = new ZMatrixRMaj(channel.bsAntennas(), antennas);
    int streams = 0;
    for (int antenna = 0; antenna < antennas; antenna++) {
      if (space.extend(channel.gains(), user * antennas + antenna, user * channel.bsAntennas())
          > 0) {
        space.writeNewestAsBeam(beams, streams++);
      }
    }
    return Matrices.scaled(beams, 1 / Math.sqrt(Math.max(1, streams)));
  }

  private void spanOthers(Channel channel, IntList group, int user) {
    int antennas = channel.userAntennas();
    space.clear(channel.bsAntennas());
    for (int member = 0; member < group.size(); member++) {
      int other = group.getInt(member);
      for (int antenna = 0; other != user && antenna < antennas; antenna++) {
        space.extend(channel.gains(), other * antennas + antenna, user * channel.bsAntennas());
      }
    }
  }
}
