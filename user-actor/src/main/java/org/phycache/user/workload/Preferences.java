package org.phycache.user.workload;

import org.apache.commons.rng.sampling.PermutationSampler;
import org.phycache.common.config.Scenario;
import org.phycache.common.random.RandomStream;

/** Which objects each user likes, and in what order. */
public final class Preferences {
  private Preferences() {}

  /** How many objects a user asks for. It cannot be more than there are. */
  public static int subset(Scenario scenario) {
    return Math.min(scenario.workload().subset(), scenario.library().objects());
  }

  /** A user's objects, by rank. */
  public static int[] of(Scenario scenario, int user) {
    return switch (scenario.workload().preference()) {
      case IDENTICAL -> PermutationSampler.natural(subset(scenario));
      case RANDOM ->
          new PermutationSampler(
                  RandomStream.PREFERENCE.open(scenario.seed(), user),
                  scenario.library().objects(),
                  subset(scenario))
              .sample();
    };
  }

  /** Each object's probability, summed over the users. */
  public static double[] totalDemand(Scenario scenario) {
    double[] demand = new double[scenario.library().objects()];
    Zipf zipf = new Zipf(subset(scenario), scenario.workload().skew());
    for (int user = 0; user < scenario.cells(); user++) {
      int[] objects = of(scenario, user);
      for (int rank = 0; rank < objects.length; rank++) {
        demand[objects[rank]] += zipf.probability(rank);
      }
    }
    return demand;
  }
}
