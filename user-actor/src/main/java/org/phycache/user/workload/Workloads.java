package org.phycache.user.workload;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.PopularityConfig;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.WorkloadConfig;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.plugin.Plugins;
import org.phycache.common.random.RandomStream;
import org.phycache.error.RunFailed;
import org.phycache.model.Request;
import org.phycache.plugin.workload.Workload;
import org.phycache.plugin.workload.WorkloadPlugin;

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
            .choice(Plugins.joined(BY_NAME, WorkloadPlugin.class, Workloads::factoryOf))
            .apply(scenario, user);
    return (from, until) ->
        from >= endSlot ? List.of() : endless.requests(from, Math.min(until, endSlot));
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
        + (workload.model().is(FLASH_CROWD) ? workload.popularity().crowdBitsPerSecond() : 0);
  }

  /** The objects that all users ask for before {@code endSlot}, most often first. */
  public static List<Integer> byRequests(Scenario scenario, int endSlot) {
    Int2LongOpenHashMap counts = new Int2LongOpenHashMap();
    for (int user = 0; user < scenario.cells(); user++) {
      Workload workload = create(scenario, user, endSlot);
      for (int from = 0; from < endSlot; from += scenario.time().frameSlots()) {
        workload
            .requests(from, from + scenario.time().frameSlots())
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
    PopularityConfig crowd = scenario.workload().popularity();
    Workload usual = zipf(scenario, user);
    Workload extra =
        new Poisson(
            RandomStream.POPULARITY.open(scenario.seed(), user),
            requestsPerSlot(scenario, crowd.crowdBitsPerSecond()),
            (slot, random) -> scenario.library().objects() + random.nextInt(crowd.crowdObjects()),
            crowd.crowdFrom(),
            crowd.crowdUntil());
    return (from, until) ->
        Stream.concat(usual.requests(from, until).stream(), extra.requests(from, until).stream())
            .sorted(Comparator.comparingInt(Request::slot))
            .toList();
  }

  private static Workload poisson(Scenario scenario, int user, Popularity popularity) {
    double rate = requestsPerSlot(scenario, scenario.workload().bitsPerSecond(user));
    return new Poisson(
        RandomStream.ARRIVALS.open(scenario.seed(), user), rate, popularity, 0, Integer.MAX_VALUE);
  }

  private static BiFunction<Scenario, Integer, Workload> factoryOf(WorkloadPlugin plugin) {
    return (scenario, user) ->
        checked(
            plugin.name(),
            PluginGuard.around(
                plugin,
                Workload.class,
                () -> plugin.create(new PluginSettings(scenario, plugin, user))));
  }

  private static Workload checked(String name, Workload workload) {
    return (from, until) -> {
      List<Request> requests = workload.requests(from, until);
      for (Request request : requests) {
        if (request.slot() < from || request.slot() >= until || request.object() < 0) {
          throw new RunFailed(
              "The workload %s made %s when asked for slots %s to %s. Keep to those slots, and to objects from 0 on."
                  .formatted(name, request, from, until - 1));
        }
      }
      return requests;
    };
  }
}
