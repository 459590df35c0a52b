package org.phycache.user.workload;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.state.Wiring;

/** Zipf's law over ranks from 0: the probability of rank r falls as (r + 1)^-skew. */
@Wiring
public final class Zipf {
  private final double[] weights;
  private final double[] cumulative;

  public Zipf(int ranks, double skew) {
    weights = new double[ranks];
    cumulative = new double[ranks];
    double sum = 0;
    for (int rank = 0; rank < ranks; rank++) {
      weights[rank] = StrictMath.pow(rank + 1, -skew);
      sum += weights[rank];
      cumulative[rank] = sum;
    }
  }

  public double probability(int rank) {
    return weights[rank] / total();
  }

  /** By inversion, which unlike the samplers of Commons RNG is the same on every JDK. */
  public int sample(UniformRandomProvider random) {
    int found = Arrays.binarySearch(cumulative, random.nextDouble() * total());
    return found >= 0 ? found : -found - 1;
  }

  private double total() {
    return cumulative[cumulative.length - 1];
  }
}
