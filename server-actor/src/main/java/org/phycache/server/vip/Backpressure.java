package org.phycache.server.vip;

import org.jspecify.annotations.Nullable;

/**
 * Steps 1 and 2 of Algorithm 2: each user's weight in each mode, and the object that gives it.
 *
 * <p>The price of object k at base station n is Vb[n][k], plus b times all of n's counts if k is
 * not usable there. A weight is the user's count less the price at every station that must have the
 * object. The paper has b = 0.
 */
final class Backpressure {
  /** For one mode, each user's largest weight. Its object is null where that is 0. */
  static final class Best {
    final double[] weights;
    final @Nullable ObjectVips[] objects;

    private Best(int users) {
      weights = new double[users];
      objects = new ObjectVips[users];
    }

    private void clear(int user) {
      weights[user] = 0;
      objects[user] = null;
    }

    private void consider(int user, ObjectVips vips, double weight) {
      ObjectVips holder = objects[user];
      if (weight > weights[user]
          || (weight == weights[user] && holder != null && vips.id < holder.id)) {
        weights[user] = weight;
        objects[user] = vips;
      }
    }
  }

  final Best comp;
  final Best coordinated;

  private final VipCounts counts;
  private final double bias;
  private final boolean withComp;

  Backpressure(VipCounts counts, double bias, boolean withComp) {
    this.withComp = withComp;
    this.counts = counts;
    this.bias = bias;
    comp = new Best(counts.cells());
    coordinated = new Best(counts.cells());
  }

  /** Weighs the present counts. Without CoMP, every CoMP weight is 0. */
  void weigh() {
    for (int user = 0; user < counts.cells(); user++) {
      comp.clear(user);
      coordinated.clear(user);
      UserBacklog backlog = counts.userBacklog(user);
      for (int index = 0; index < backlog.priced().size(); index++) {
        weigh(user, backlog.priced().get(index));
      }
      ObjectVips plain = backlog.bestPlain();
      if (plain != null) {
        weigh(user, plain);
      }
    }
  }

  private void weigh(int user, ObjectVips vips) {
    long own = vips.atUser[user];
    long lacking = vips.usable[user] ? 0 : counts.stationTotal(user);
    double weight = (double) (own - vips.atStation[user]) - bias * (double) lacking;
    coordinated.consider(user, vips, weight);
    // CoMP pays the user's own station too, so its weight is never the larger one.
    if (withComp && weight > 0 && weight >= comp.weights[user]) {
      double missPrice = bias * (double) backlogOfStationsWithout(vips);
      comp.consider(user, vips, (double) (own - vips.stationSum) - missPrice);
    }
  }

  private long backlogOfStationsWithout(ObjectVips vips) {
    long bits = 0;
    for (int station = 0; station < counts.cells(); station++) {
      bits += vips.usable[station] ? 0 : counts.stationTotal(station);
    }
    return bits;
  }
}
