package org.phycache.server.mobility;

import org.phycache.server.channel.Point;

/** How users move. Nothing in the network changes it. */
@FunctionalInterface
public interface Mobility {
  /**
   * Where one user is. It is asked at rising times, and gives the same place whichever times it was
   * asked before.
   */
  @FunctionalInterface
  interface Track {
    Point at(double seconds);
  }

  /** {@code start} is where the scenario has put the user. */
  Track track(int user, Point start);
}
