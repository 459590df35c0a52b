package org.phycache.user.workload;

import org.apache.commons.rng.sampling.PermutationSampler;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.WorkloadConfig;
import org.phycache.common.random.RandomStream;

/** Which objects each user likes, and in what order. */
public final class Preferences {
  private Preferences() {}

  /** How many objects a user asks for. It cannot be more than there are. */
  public static int subset(Scenario scenario) {
    return Math.min(scenario.workload().subset(), scenario.library().objects());
  }

  /** Users of one taste rank objects alike. */
  static int taste(Scenario scenario, int user) {
    return scenario.workload().preference() == WorkloadConfig.Preference.IDENTICAL ? 0 : user;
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

  /** Each object's probability, summed over the users by their share of the load. */
  public static double[] totalDemand(Scenario scenario) {
    double[] demand = new double[scenario.library().objects()];
    WorkloadConfig workload = scenario.workload();
    for (int user = 0; user < scenario.cells(); user++) {
      Zipf zipf = new Zipf(subset(scenario), workload.skew(user));
      double share =
          workload.meanBitsPerSecond() == 0
              ? 1
              : workload.bitsPerSecond(user) / workload.meanBitsPerSecond();
      int[] objects = of(scenario, user);
      for (int rank = 0; rank < objects.length; rank++) {
        demand[objects[rank]] += share * zipf.probability(rank);
      }
    }
    return demand;
  }
}
