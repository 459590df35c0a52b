package org.phycache.server.channel;

/** How much of a base station's power is lost on the way to a user, on average. */
@FunctionalInterface
public interface PathLoss {
  /** The law of Liu, Lau, Ding and Yeh. */
  PathLoss PAPER = metres -> 140.7 + 36.7 * StrictMath.log10(metres / 1000);

  double decibels(double metres);
}
