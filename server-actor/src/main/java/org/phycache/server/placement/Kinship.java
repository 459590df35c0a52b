package org.phycache.server.placement;

/**
 * How far a cell's users share the tastes of the other cells'. Each own request was given some
 * chance by the cell's earlier requests, and some by the others'. With one taste, the two agree on
 * average.
 */
final class Kinship {
  /** Even a stranger's request counts a little, since a helper's copy raises its rate. */
  private static final double LEAST_WEIGHT = 1.0 / 64;

  /** The first few coincidences prove nothing. */
  private static final double PRIOR = 0.05;

  /** In requests. */
  private static final double MEMORY = 2000;

  private double byOwn;
  private double byOthers;

  void add(double chanceByOwn, double chanceByOthers) {
    byOwn += chanceByOwn - byOwn / MEMORY;
    byOthers += chanceByOthers - byOthers / MEMORY;
  }

  /** What another cell's request counts for. It is a power of two, so that it seldom changes. */
  double weight() {
    double ratio = byOthers / (byOwn + PRIOR);
    return Math.scalb(
        1.0, Math.getExponent(Math.max(LEAST_WEIGHT, Math.min(1, Math.sqrt(2) * ratio * ratio))));
  }
}
