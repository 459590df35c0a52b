package org.phycache.server.channel;

import org.apache.commons.rng.UniformRandomProvider;

/** How much of a site's power is lost on the way to a user, before fast fading. */
@FunctionalInterface
public interface PathLoss {
  /**
   * A user's place in its building, which holds for all sites.
   *
   * @param depth how far indoors it is, in metres
   * @param wallDb what the building takes, with that depth
   */
  record Terminal(double height, boolean indoor, double depth, double wallDb) {
    public static final Terminal OUTDOORS = new Terminal(1.5, false, 0, 0);
  }

  /**
   * The path from one site to one user. Each draw is uniform from 0 to 1, and belongs to the two.
   *
   * @param metres the horizontal distance
   */
  record Path(
      double metres, double stationHeight, Terminal user, double sightDraw, double clutterDraw) {}

  /**
   * The mean loss, and the normal shadowing around it. Places {@code correlationMetres} apart
   * correlate by 1 / e.
   */
  record Loss(double decibels, double shadowingDb, double correlationMetres) {}

  Loss of(Path path);

  /** Whether two users at one distance can differ. */
  default boolean isRandom() {
    return false;
  }

  default double usualStationHeight() {
    return 25;
  }

  default Terminal drawTerminal(UniformRandomProvider random) {
    return Terminal.OUTDOORS;
  }
}
