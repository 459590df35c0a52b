package org.phycache.deploy.plan;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.config.Foresight;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Sizes;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.Pairs;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.time.Step;
import org.phycache.server.placement.Placements;
import org.phycache.user.client.Client;
import org.phycache.user.video.ExpectedViewing;
import org.phycache.user.workload.Script;
import org.phycache.user.workload.WarmRequests;
import org.phycache.user.workload.Workloads;

/** Works out what a run's policies must know of its requests beforehand. */
final class Foreseer {
  /** Each is held in 8 bytes, in every JVM. */
  private static final long MAX_REQUESTS = 30_000_000;

  private static final long MAX_RANKED = 10_000_000;

  private final RunPlan plan;
  private final Topology topology;
  private final Workloads workloads;
  private final Consumer<Script.Sink> requests;
  private final List<Scenario> placings;

  private final WarmRequests warmRequests;

  /** {@code requests} makes all those of the run. */
  Foreseer(RunPlan plan, Workloads workloads, Consumer<Script.Sink> requests) {
    this.plan = plan;
    this.workloads = workloads;
    this.requests = requests;
    topology = plan.topology();
    placings = plan.scenario().placings();
    warmRequests = new WarmRequests(workloads);
  }

  /**
   * {@code ranker} gives all objects by falling demand. That is costly, so it is asked only if
   * needed.
   */
  RunPlan plan(Supplier<List<Integer>> ranker, List<List<LongList>> warm, int skippedSlots) {
    List<Integer> ranking =
        placings.stream().anyMatch(Placements::needsDemand) || plan.scenario().library().payloads()
            ? ranker.get()
            : List.of();
    // Where sizes differ, a small object far down the list may still fit.
    long most =
        plan.catalog().isUniform() ? largestBits() / plan.catalog().unitBits() : ranking.size();
    List<Foresight.Choice> choices = new ArrayList<>();
    int stages = plan.scenario().changes().size() + 1;
    for (int index = 0; index < placings.size(); index++) {
      String policy = Placements.name(placings.get(index));
      boolean atHubs = index == stages;
      if (Placements.readsCells(placings.get(index))
          && !Placements.knowsTheFuture(placings.get(index))
          && choices.stream()
              .noneMatch(made -> made.policy().equals(policy) && made.atHubs() == atHubs)) {
        choices.add(choice(policy, atHubs));
      }
    }
    RunPlan known =
        plan.with(
            new Foresight(
                ranking.stream().limit(most).toList(), choices, future(warm), warm, skippedSlots));
    MemoryChecks.cachesFit(known);
    return known;
  }

  /** The objects that have any, by falling demand. */
  static List<Integer> byDemand(double[] demand) {
    int[] objects = IntStream.range(0, demand.length).filter(k -> demand[k] > 0).toArray();
    IntArrays.mergeSort(objects, (a, b) -> Double.compare(demand[b], demand[a]));
    return IntArrayList.wrap(objects);
  }

  /** The objects that all users together want most, as far as a cache could hold them. */
  List<Integer> bestOverall() {
    return best(demands(cell -> 0).get(0));
  }

  /** The rounds of a trace's first slots. */
  List<List<LongList>> warmBy(TraceReplay replay, int slots) {
    LongList asked = new LongArrayList();
    Map<Integer, ExpectedViewing> viewers = new HashMap<>();
    Setting start = plan.scenario().setting(Keys.CACHE_START);
    if (slots > 0) {
      replay.play(
          new Step(0, slots),
          (user, request) -> {
            IntList objects =
                Client.isCue(request)
                    ? viewers
                        .computeIfAbsent(user, own -> new ExpectedViewing(plan, own))
                        .session(request.object())
                    : IntList.of(request.object());
            objects.forEach(object -> asked.add(Pairs.of(user, object)));
            checkCount(asked.size(), start, "Shorten warm-up.");
          });
    }
    int count = asked.size();
    long perRound =
        Math.max(
            1,
            IntStream.range(0, topology.cells()).mapToLong(warmRequests::places).sum()
                / WarmRequests.ROUNDS_PER_PLACE);
    List<List<LongList>> warm = emptyRounds((int) ((count + perRound - 1) / perRound));
    for (int place = 0; place < count; place++) {
      long request = asked.getLong(place);
      warm.get(topology.clusterOf(topology.cellOf(Pairs.first(request))).id())
          .get((int) (place / perRound))
          .add(request);
    }
    return warm;
  }

  private List<List<LongList>> emptyRounds(int rounds) {
    return topology.clusters().stream()
        .map(cluster -> Stream.<LongList>generate(LongArrayList::new).limit(rounds).toList())
        .toList();
  }

  private long largestBits() {
    return placings.stream()
        .mapToLong(placing -> placing.cache().largestBits())
        .max()
        .orElseThrow();
  }

  /**
   * With the warm start's requests first. Without them, a cache would begin with just what a short
   * run asks for.
   */
  private List<LongList> future(List<List<LongList>> warm) {
    Optional<Setting> policy =
        placings.stream()
            .filter(Placements::knowsTheFuture)
            .map(placing -> placing.get(Keys.CONTROL_PLACEMENT))
            .findFirst();
    if (policy.isEmpty()) {
      return List.of();
    }
    if (!plan.catalog().isUniform()
        || plan.scenario().network().moves()
        || plan.scenario().changes().stream()
            .anyMatch(change -> change.slot() > 0 && change.find(Keys.WORKLOAD_RATE).isPresent())) {
      throw policy
          .get()
          .badValue(
              "needs equal sizes, users that stay in their cells, and a workload.rate that does not"
                  + " change",
              "Use offline-local, which knows the demand too.");
    }
    List<LongList> byCell =
        Stream.<LongList>generate(LongArrayList::new).limit(topology.cells()).toList();
    (!workloads.scenario().hasTrace() && plan.scenario().cache().warm() ? madeUpRounds() : warm)
        .stream()
            .flatMap(List::stream)
            .flatMapToLong(LongList::longStream)
            .forEachOrdered(
                request ->
                    byCell
                        .get(topology.cellOf(Pairs.first(request)))
                        .add(Pairs.of(-1, Pairs.second(request))));
    long[] count = {0};
    requests.accept(
        (user, request) -> {
          checkCount(++count[0], policy.get(), "Shorten the run.");
          byCell.get(topology.cellOf(user)).add(Pairs.of(request.slot(), request.object()));
        });
    byCell.forEach(
        own -> own.sort((long first, long second) -> Pairs.first(first) - Pairs.first(second)));
    return byCell;
  }

  private List<List<LongList>> madeUpRounds() {
    checkCount(
        IntStream.range(0, topology.cells()).mapToLong(warmRequests::count).sum(),
        plan.scenario().setting(Keys.CACHE_START),
        "Under belady, use smaller caches or fewer cells, or cache.start = empty with a longer"
            + " warm-up.");
    return topology.clusters().stream()
        .map(cluster -> warmRequests.rounds(cluster).rest())
        .toList();
  }

  private Foresight.Choice choice(String policy, boolean atHubs) {
    boolean drawn = policy.equals("probabilistic");
    IntUnaryOperator owner = cell -> drawn || atHubs ? topology.clusterOf(cell).cellAt(0) : cell;
    List<Int2DoubleOpenHashMap> demands = demands(owner);
    return new Foresight.Choice(
        policy,
        atHubs,
        IntStream.range(0, topology.cells())
            .mapToObj(
                cell ->
                    best(
                        drawn
                            ? drawn(demands.get(owner.applyAsInt(cell)), cell)
                            : demands.get(cell)))
            .toList());
  }

  /** Each cell's demand, added to that of its {@code owner}. */
  private List<Int2DoubleOpenHashMap> demands(IntUnaryOperator owner) {
    List<Int2DoubleOpenHashMap> demands =
        Stream.generate(Int2DoubleOpenHashMap::new).limit(topology.cells()).toList();
    if (!workloads.scenario().hasTrace()
        && (workloads.isStationary() || plan.catalog().titles().isPresent())) {
      for (int user = 0; user < topology.users(); user++) {
        workloads
            .preferences()
            .addDemand(user, demands.get(owner.applyAsInt(topology.cellOf(user)))::addTo);
      }
    } else {
      requests.accept(
          (user, request) ->
              demands.get(owner.applyAsInt(topology.cellOf(user))).addTo(request.object(), 1));
    }
    return plan.catalog().titles().map(titles -> ofSegments(demands, titles)).orElse(demands);
  }

  private List<Int2DoubleOpenHashMap> ofSegments(
      List<Int2DoubleOpenHashMap> byTitle, Sizes.Titles titles) {
    long segments = byTitle.stream().mapToLong(Map::size).sum() * titles.movie().segments();
    if (segments > MAX_RANKED) {
      throw plan.scenario()
          .setting(Keys.WORKLOAD_VIDEO_TITLES)
          .badValue(
              "leaves the placement more than " + MAX_RANKED + " segments to rank beforehand",
              "Use fewer, or a policy that learns, such as lfu.");
    }
    return byTitle.stream().map(new ExpectedViewing(plan, 0)::demand).toList();
  }

  /**
   * The order of a draw without repeats is that of weights over exponential numbers (Efraimidis and
   * Spirakis, 2006).
   */
  private Int2DoubleMap drawn(Int2DoubleMap demand, int cell) {
    UniformRandomProvider random = RandomStream.PRELOAD.open(plan.scenario().seed(), cell);
    Int2DoubleMap keys = new Int2DoubleOpenHashMap();
    demand
        .keySet()
        .intStream()
        .sorted()
        .forEach(
            object ->
                keys.put(object, demand.get(object) / -StrictMath.log1p(-random.nextDouble())));
    return keys;
  }

  /** Twice what any cache holds, so that smaller objects can fill what large ones leave. */
  private List<Integer> best(Int2DoubleMap scores) {
    int[] objects =
        scores.keySet().intStream().filter(object -> scores.get(object) > 0).sorted().toArray();
    IntArrays.mergeSort(
        objects, (first, second) -> Double.compare(scores.get(second), scores.get(first)));
    long largest = largestBits();
    IntList best = new IntArrayList();
    double room = 2.0 * (double) largest;
    for (int rank = 0; rank < objects.length && room > 0; rank++) {
      if (plan.catalog().bits(objects[rank]) <= largest) {
        best.add(objects[rank]);
        room -= (double) plan.catalog().bits(objects[rank]);
      }
    }
    return best;
  }

  private static void checkCount(long requests, Setting cause, String cure) {
    long most = Math.min(MAX_REQUESTS, Runtime.getRuntime().maxMemory() / (4 * Long.BYTES));
    if (requests > most) {
      throw cause.badValue(
          "needs more than "
              + most
              + " requests beforehand, which is the limit"
              + (most < MAX_REQUESTS ? " in this heap" : ""),
          cure);
    }
  }
}
