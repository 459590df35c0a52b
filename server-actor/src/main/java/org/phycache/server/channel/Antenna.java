package org.phycache.server.channel;

/** A base station's gain toward a user. */
@FunctionalInterface
public interface Antenna {
  Antenna OMNI = (zenith, azimuth) -> 0;

  /**
   * In dBi. Angles are in degrees: a zenith of 90 is the horizon, and the azimuth runs from -180 to
   * 180 around the sector's bearing.
   */
  double gainDb(double zenith, double azimuth);

  /** The part of the gain that the sectors of one site share. It is added to {@link #gainDb}. */
  default double sharedGainDb(double zenith) {
    return 0;
  }
}
