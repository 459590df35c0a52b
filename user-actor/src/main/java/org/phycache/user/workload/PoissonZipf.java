package org.phycache.user.workload;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Request;
import org.phycache.common.random.RandomStream;
import org.phycache.common.time.Step;

/** Requests arrive as a Poisson process, each for one of the user's objects by Zipf's law. */
public final class PoissonZipf implements Workload {
  private final UniformRandomProvider random;
  private final int[] objects;
  private final Zipf ranks;
  private final double requestsPerSlot;
  private final int endSlot;
  private double nextSlot;

  /** No request arrives in {@code endSlot} or later. */
  public PoissonZipf(Scenario scenario, int user, int endSlot) {
    this.endSlot = endSlot;
    random = RandomStream.ARRIVALS.open(scenario.seed(), user);
    objects = Preferences.of(scenario, user);
    ranks = new Zipf(objects.length, scenario.workload().skew());
    requestsPerSlot = requestsPerSlot(scenario);
    nextSlot = gap();
  }

  /** The mean number of requests that {@code workload.rate} gives one user. */
  public static double requestsPerSlot(Scenario scenario) {
    return scenario.time().seconds(scenario.workload().bitsPerSecond())
        / scenario.library().objectBits();
  }

  @Override
  public List<Request> requests(Step step) {
    List<Request> requests = new ArrayList<>();
    for (; nextSlot < Math.min(endSlot, step.until()); nextSlot += gap()) {
      requests.add(new Request((int) nextSlot, objects[ranks.sample(random)]));
    }
    return requests;
  }

  private double gap() {
    return requestsPerSlot == 0
        ? Double.POSITIVE_INFINITY
        : -StrictMath.log1p(-random.nextDouble()) / requestsPerSlot;
  }
}
