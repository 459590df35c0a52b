package org.phycache.plugin.radio;

/** What is lost between a site and a user, before fast fading. This is a public API. */
@FunctionalInterface
public interface PathLossLaw {
  /**
   * The mean loss. It must be a pure function, finite for any positive distance, and never fall as
   * that grows. Use {@link StrictMath}, so that every JVM agrees.
   *
   * @param metres the horizontal distance
   */
  double decibels(double metres, double stationHeightMetres, double userHeightMetres);

  /** The standard deviation of the normal shadowing that the emulator adds. */
  default double shadowingDb() {
    return 0;
  }

  /** How far apart two places are whose shadowing correlates by 1 / e. */
  default double correlationMetres() {
    return 50;
  }
}
