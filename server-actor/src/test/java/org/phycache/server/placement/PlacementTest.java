package org.phycache.server.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.phycache.common.config.Foresight;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.LinkTraces;
import org.phycache.common.network.Sizes;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.CacheOrder.Action;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.Swap;
import org.phycache.server.KnownAnswers;
import org.phycache.server.vip.VipCounts;

class PlacementTest {
  private static final long OBJECT_BITS = 8_000_000;

  private final VipCounts counts = new VipCounts(Topology.onePerCell(1).clusterOf(0));
  private final Int2LongOpenHashMap requests = new Int2LongOpenHashMap();

  static List<JsonNode> knownAnswers() throws IOException {
    return KnownAnswers.cases("placement");
  }

  private static PlanView scenario(int size, boolean charged) {
    return new PlanView(
        RunPlan.of(
            Scenario.parse("cache.size = " + size + ", control.charge-placement = " + charged)));
  }

  private CacheManager manager(int size, boolean charged, PlacementPolicy policy) {
    return new CacheManager(0, scenario(size, charged), policy, counts, requests);
  }

  private void request(CacheManager cache, int user, int object) {
    requests.addTo(object, 1);
    cache.onRequest(user, user, object);
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("knownAnswers")
  void algorithmOneMatchesExhaustiveSearch(JsonNode known) {
    CacheMirror cache =
        new CacheMirror(0, scenario(known.get("cache_size").asInt(), false), counts, requests);
    KnownAnswers.integers(known.get("cached")).forEach(cache::hold);
    for (int object = 0; object < known.get("backlog").size(); object++) {
      counts.addAtStation(
          0, object, Math.round(known.get("backlog").get(object).asDouble() * OBJECT_BITS));
    }

    for (Swap swap : new VipPlacement(known.get("threshold").asDouble()).plan(cache)) {
      swap.victims().forEach(cache::drop);
      cache.hold(swap.admitted());
    }

    assertThat(cache.leastRequestedFirst())
        .toIterable()
        .containsExactlyElementsOf(KnownAnswers.integers(known.get("next")));
  }

  @Test
  void theDefaultThresholdIsFourHundredths() {
    assertThat(VipPlacement.threshold(scenario(80, true).now())).isEqualTo(0.04);
    assertThat(
            VipPlacement.threshold(
                RunPlan.of(Scenario.parse("cache.read-rate = 0 bps, control.price = 0"))))
        .isInfinite();
  }

  @Test
  void amongIdleObjectsTheLeastRequestedGoesFirst() {
    CacheMirror cache = new CacheMirror(0, scenario(3, true), counts, requests);
    requests.put(1, 2);
    List.of(1, 2, 3).forEach(cache::hold);
    counts.addAtStation(0, 9, OBJECT_BITS);

    assertThat(new VipPlacement(0.04).plan(cache)).containsExactly(Swap.replace(2, 9));
  }

  @Test
  void oneObjectIsFetchedAtATimeAndIsUsableOnlyOnceReported() {
    CacheManager cache = manager(5, true, new VipPlacement(0));
    counts.addAtStation(0, 1, 10);
    counts.addAtStation(0, 2, 20);

    assertThat(cache.startFrame(List.of(), List.of()))
        .containsExactly(new CacheOrder(Action.FETCH, 2));
    assertThat(cache.startFrame(List.of(), List.of())).isEmpty();
    assertThat(counts.isUsable(0, 2)).isFalse();
    assertThat(cache.startFrame(List.of(2), List.of()))
        .containsExactly(new CacheOrder(Action.FETCH, 1));
    assertThat(counts.isUsable(0, 2)).isTrue();
  }

  @Test
  void lfuSwapsOnlyForAStrictlyHigherCountOfItsOwnUser() {
    CacheManager cache = manager(1, false, LfuPlacement.byOwnCell());
    request(cache, 0, 7);
    cache.startFrame(List.of(), List.of());
    request(cache, 0, 3);
    request(cache, 1, 3);

    assertThat(cache.startFrame(List.of(), List.of())).isEmpty();

    request(cache, 0, 3);

    assertThat(cache.startFrame(List.of(), List.of()))
        .containsExactly(new CacheOrder(Action.EVICT, 7), new CacheOrder(Action.INSTALL, 3));
  }

  @Test
  void aPolicyThatOverfillsItsCacheEndsTheRun() {
    CacheManager cache = manager(0, true, station -> List.of(Swap.admit(1)));

    assertThatThrownBy(() -> cache.startFrame(List.of(), List.of()))
        .hasMessageContaining("to a full cache");
  }

  @Property(seed = "1")
  void aCacheNeverExceedsItsSize(
      @ForAll @IntRange(max = 6) int size, @ForAll boolean lfu, @ForAll long seed) {
    VipCounts vips = new VipCounts(Topology.onePerCell(1).clusterOf(0));
    PlacementPolicy policy = lfu ? LfuPlacement.byOwnCell() : new VipPlacement(0);
    CacheManager cache = new CacheManager(0, scenario(size, false), policy, vips, requests);
    Random random = new Random(seed);
    Set<Integer> asked = new HashSet<>();
    for (int frame = 0; frame < 30; frame++) {
      for (int object : random.ints(3, 0, 12).toArray()) {
        asked.add(object);
        request(cache, 0, object);
        vips.addAtStation(0, object, 1 + random.nextInt(1000));
      }

      cache.startFrame(List.of(), List.of());

      assertThat(asked)
          .filteredOn(object -> vips.isUsable(0, object))
          .hasSize(Math.min(size, asked.size()));
    }
  }

  /** Objects 0 to 4 have 1, 2, 1, 3 and 9 units, and the cache 4. */
  private CacheManager sized(boolean charged, PlacementPolicy policy) {
    Scenario scenario =
        Scenario.parse(
            "library.sizes = pareto, cache.size = 4 MB, control.fill = true,"
                + " control.charge-placement = "
                + charged);
    Sizes sizes =
        new Sizes.Listed(
            LongArrayList.toList(
                LongStream.of(1, 2, 1, 3, 9, 0, 0)
                    .map(units -> Math.max(8000, units * OBJECT_BITS))));
    Catalog catalog = new Catalog(OBJECT_BITS, scenario.library().chunkBits(), false, sizes);
    return new CacheManager(
        0,
        new PlanView(
            new RunPlan(
                scenario,
                Topology.onePerCell(7),
                catalog,
                LinkTraces.NONE,
                List.of(),
                new RunPlan.Span(1, 1, 0),
                Foresight.NONE,
                Set.of())),
        policy,
        counts,
        requests);
  }

  @Test
  void withSizesARefusedCandidateEvictsNothingAndTheNextIsTried() {
    CacheManager cache = sized(false, new VipPlacement(1));
    counts.addAtStation(0, 0, 2 * OBJECT_BITS);
    counts.addAtStation(0, 1, 5 * OBJECT_BITS);
    cache.startFrame(List.of(), List.of());
    counts.addAtStation(0, 4, 99 * OBJECT_BITS);
    counts.addAtStation(0, 3, 9 * OBJECT_BITS);
    counts.addAtStation(0, 2, OBJECT_BITS);
    assertThat(cache.startFrame(List.of(), List.of()))
        .containsExactly(new CacheOrder(Action.INSTALL, 2));
    counts.addAtStation(0, 3, 2 * OBJECT_BITS);
    assertThat(cache.startFrame(List.of(), List.of()))
        .extracting(CacheOrder::object)
        .containsExactly(2, 0, 1, 3);
  }

  @Test
  void fillAdmitsWhileLessThanOneUnitIsBeingFetched() {
    CacheManager cache = sized(true, QueuePlacement.lru());
    List.of(2, 0, 5, 6).forEach(object -> request(cache, 0, object));
    assertThat(cache.startFrame(List.of(), List.of()))
        .extracting(CacheOrder::object)
        .containsExactly(6, 5, 0);
  }

  @Test
  void gdsfKeepsTheSmallObjectThatLruWouldEvict() {
    CacheManager cache = sized(false, new GdsfPlacement());
    List.of(0, 3).forEach(object -> request(cache, 0, object));
    cache.startFrame(List.of(), List.of());
    request(cache, 0, 2);
    assertThat(cache.startFrame(List.of(), List.of()))
        .extracting(CacheOrder::object)
        .containsExactly(3, 2);
  }

  @Test
  void aPlanThatDoesNotFitIsToldWhatToChange() {
    CacheManager cache =
        sized(false, station -> List.of(Swap.admit(0), Swap.admit(1), Swap.replace(0, 3)));
    assertThatThrownBy(() -> cache.startFrame(List.of(), List.of()))
        .hasMessageContainingAll("3000000 bytes", "Swap.replace(List, int)");
  }
}
