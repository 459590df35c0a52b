package org.phycache.server.vip;

import java.util.List;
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

  Backpressure(VipCounts counts, double bias) {
    this.counts = counts;
    this.bias = bias;
    comp = new Best(counts.cells());
    coordinated = new Best(counts.cells());
  }

  /** Weighs the present counts. With {@code withComp} false, every CoMP weight is 0. */
  void weigh(boolean withComp) {
    long allStations = 0;
    for (int station = 0; station < counts.cells(); station++) {
      allStations += counts.stationTotal(station);
    }
    for (int user = 0; user < counts.cells(); user++) {
      comp.clear(user);
      coordinated.clear(user);
      double missPrice = bias * (double) counts.stationTotal(user);
      List<ObjectVips> backlog = counts.userBacklog(user);
      for (int index = 0; index < backlog.size(); index++) {
        ObjectVips vips = backlog.get(index);
        long own = vips.atUser[user];
        double weight = (double) (own - vips.atStation[user]) - (vips.usable[user] ? 0 : missPrice);
        coordinated.consider(user, vips, weight);
        // CoMP pays the user's own station too, so its weight is never the larger one.
        if (withComp && weight > 0 && weight >= comp.weights[user]) {
          long lacking = vips.copies == 0 ? allStations : backlogOfStationsWithout(vips);
          comp.consider(user, vips, (double) (own - vips.stationSum) - bias * (double) lacking);
        }
      }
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
