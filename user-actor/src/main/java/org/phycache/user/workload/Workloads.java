package org.phycache.user.workload;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.phycache.common.config.Dynamics;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.WorkloadConfig;
import org.phycache.common.error.RunFailed;
import org.phycache.common.packet.Request;
import org.phycache.common.plugin.Plugins;
import org.phycache.common.random.RandomStream;
import org.phycache.common.time.Step;

/** The workloads that a scenario can name in {@code workload.model}. */
public final class Workloads {
  private static final String ZIPF = "zipf";
  private static final String FLASH_CROWD = "flash-crowd";
  private static final Map<String, BiFunction<Scenario, Integer, Workload>> BY_NAME =
      new LinkedHashMap<>();

  static {
    BY_NAME.put(ZIPF, Workloads::zipf);
    BY_NAME.put(
        "shot-noise", (scenario, user) -> poisson(scenario, user, new ShotNoise(scenario, user)));
    BY_NAME.put(FLASH_CROWD, Workloads::flashCrowd);
    BY_NAME.put(
        "re-ranking", (scenario, user) -> poisson(scenario, user, new ReRanking(scenario, user)));
  }

  private Workloads() {}

  /** One user's requests in the slots before {@code endSlot}. */
  public static Workload create(Scenario scenario, int user, int endSlot) {
    Workload endless =
        scenario
            .workload()
            .model()
            .choice(
                Plugins.joined(
                    BY_NAME,
                    WorkloadPlugin.class,
                    plugin ->
                        (s, cell) ->
                            checked(
                                plugin.name(), plugin.create(new PluginSettings(s, plugin, cell)))))
            .apply(scenario, user);
    return step ->
        step.from() >= endSlot
            ? List.of()
            : endless.requests(step.until() <= endSlot ? step : new Step(step.from(), endSlot));
  }

  /** Whether each object's probability is fixed, as {@link Preferences#totalDemand} has it. */
  public static boolean isStationary(Scenario scenario) {
    return scenario.workload().model().is(ZIPF);
  }

  /** The requests per slot that a rate amounts to. */
  public static double requestsPerSlot(Scenario scenario, double bitsPerSecond) {
    return scenario.time().seconds(bitsPerSecond) / scenario.library().objectBits();
  }

  /** The mean rate per user, at its highest. */
  public static double peakBitsPerSecond(Scenario scenario) {
    WorkloadConfig workload = scenario.workload();
    return workload.meanBitsPerSecond()
        + (workload.model().is(FLASH_CROWD) ? workload.dynamics().crowdBitsPerSecond() : 0);
  }

  /** The objects that all users ask for before {@code endSlot}, most often first. */
  public static List<Integer> byRequests(Scenario scenario, int endSlot) {
    Int2LongOpenHashMap counts = new Int2LongOpenHashMap();
    for (int user = 0; user < scenario.cells(); user++) {
      Workload workload = create(scenario, user, endSlot);
      for (int from = 0; from < endSlot; from += scenario.time().frameSlots()) {
        workload
            .requests(new Step(from, from + scenario.time().frameSlots()))
            .forEach(request -> counts.addTo(request.object(), 1));
      }
    }
    return counts
        .keySet()
        .intStream()
        .sorted()
        .boxed()
        .sorted(Comparator.comparingLong(object -> -counts.get(object.intValue())))
        .toList();
  }

  private static Workload zipf(Scenario scenario, int user) {
    int[] objects = Preferences.of(scenario, user);
    Zipf ranks = new Zipf(objects.length, scenario.workload().skew(user));
    return poisson(scenario, user, (slot, random) -> objects[ranks.sample(random)]);
  }

  /** On top of its usual requests, every user asks for a few new objects for a while. */
  private static Workload flashCrowd(Scenario scenario, int user) {
    Dynamics crowd = scenario.workload().dynamics();
    Workload usual = zipf(scenario, user);
    Workload extra =
        new Poisson(
            RandomStream.POPULARITY.open(scenario.seed(), user),
            requestsPerSlot(scenario, crowd.crowdBitsPerSecond()),
            (slot, random) -> scenario.library().objects() + random.nextInt(crowd.crowdObjects()),
            crowd.crowdFrom(),
            crowd.crowdUntil());
    return step ->
        Stream.concat(usual.requests(step).stream(), extra.requests(step).stream())
            .sorted(Comparator.comparingInt(Request::slot))
            .toList();
  }

  private static Workload poisson(Scenario scenario, int user, Popularity popularity) {
    double rate = requestsPerSlot(scenario, scenario.workload().bitsPerSecond(user));
    return new Poisson(
        RandomStream.ARRIVALS.open(scenario.seed(), user), rate, popularity, 0, Integer.MAX_VALUE);
  }

  private static Workload checked(String name, Workload workload) {
    return step -> {
      List<Request> requests = workload.requests(step);
      for (Request request : requests) {
        if (request.slot() < step.from()
            || request.slot() >= step.until()
            || request.object() < 0) {
          throw new RunFailed(
              "The workload "
                  + name
                  + " made "
                  + request
                  + " in "
                  + step
                  + ". Keep to the step, and to objects from 0 on.");
        }
      }
      return requests;
    };
  }
}
