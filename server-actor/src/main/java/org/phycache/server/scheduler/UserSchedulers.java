package org.phycache.server.scheduler;

import java.util.function.Function;
import org.phycache.common.config.Registry;
import org.phycache.common.config.Scenario;
import org.phycache.server.radio.ClusterRadio;
import org.phycache.server.radio.UserScheduler;

/** The user schedulers that a scenario can name. Each is made from the cluster's radio. */
public final class UserSchedulers {
  private static final Registry<Function<ClusterRadio, UserScheduler>> ALL =
      new Registry<Function<ClusterRadio, UserScheduler>>()
          .add(
              "max-weight",
              radio -> (slot, mode, seat, user, weight) -> weight * radio.efficiency(user))
          .add("round-robin", radio -> new RoundRobin())
          .add("proportional-fair", ProportionalFair::new);

  private UserSchedulers() {}

  public static Function<ClusterRadio, UserScheduler> choose(Scenario scenario) {
    return ALL.choose(scenario.get("radio.scheduler"), scenario);
  }
}
