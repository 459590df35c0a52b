package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.DoubleStream;
import org.phycache.common.config.Timing;

/**
 * Counts each object's requests with several half-lives at once, and learns which predicts best.
 * Each request scores the half-lives by the quadratic rule, 2 p(object) - sum of p^2, whose mean is
 * highest for the true probabilities (Brier, 1950).
 */
final class RequestRates {
  private static final double[] HALF_LIVES_SECONDS = {15, 60, 240, 1000, 16_000};

  /** In requests. */
  private static final double SCORE_MEMORY = 2000;

  private static final class Counts {
    private final double[] values = new double[HALF_LIVES_SECONDS.length];
    private int slot;
  }

  private final double[] decayPerSlot;
  private final Int2ObjectMap<Counts> byObject = new Int2ObjectOpenHashMap<>();
  private final double[] totals = new double[HALF_LIVES_SECONDS.length];
  private final double[] squares = new double[totals.length];
  private final double[] scores = new double[totals.length];
  private int latestSlot;
  private int chosen = totals.length - 1;

  RequestRates(Timing time) {
    decayPerSlot =
        DoubleStream.of(HALF_LIVES_SECONDS)
            .map(seconds -> StrictMath.log(2) * time.perSlot(1 / seconds))
            .toArray();
  }

  void add(int object, int slot) {
    Counts counts = byObject.computeIfAbsent(object, unused -> new Counts());
    for (int life = 0; life < totals.length; life++) {
      double left = StrictMath.exp(decayPerSlot[life] * (latestSlot - slot));
      double count =
          counts.values[life] * StrictMath.exp(decayPerSlot[life] * (counts.slot - slot));
      double total = totals[life] * left;
      double square = squares[life] * left * left;
      double score = total < 1e-9 ? 0 : 2 * count / total - square / (total * total);
      scores[life] += (score - scores[life]) / SCORE_MEMORY;
      counts.values[life] = count + 1;
      totals[life] = total + 1;
      squares[life] = square + 2 * count + 1;
    }
    counts.slot = slot;
    latestSlot = slot;
  }

  /**
   * Takes up the half-life that has scored best. Returns whether it is another, so that every rank
   * has changed.
   */
  boolean choose() {
    int before = chosen;
    for (int life = 0; life < scores.length; life++) {
      chosen = scores[life] > scores[chosen] ? life : chosen;
    }
    return chosen != before;
  }

  IntSet objects() {
    return byObject.keySet();
  }

  /** Rises with the count, and does not change as time passes. */
  double rank(int object) {
    Counts counts = byObject.get(object);
    return counts == null
        ? Double.NEGATIVE_INFINITY
        : StrictMath.log(counts.values[chosen]) + decayPerSlot[chosen] * counts.slot;
  }

  double count(double rank, int slot) {
    return StrictMath.exp(rank - decayPerSlot[chosen] * slot);
  }
}
