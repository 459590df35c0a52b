package org.phycache.server.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Topology;
import org.phycache.plugin.placement.Swap;
import org.phycache.server.vip.VipCounts;

/** Theorem 1: Algorithm 1 minimises W gamma (objects added) - 2 T r (cached VIP counts). */
class FrameObjectiveTest {
  private static final int OBJECTS = 7;
  private static final int OBJECT_BITS = 8_000_000;

  /** 2 T r, for 250 slots and a quarter of an object per slot. */
  private static final double WORTH = 125;

  @Property(seed = "1", tries = 500)
  void algorithmOneEqualsExhaustiveSearch(
      @ForAll long seed,
      @ForAll @IntRange(max = OBJECTS) int size,
      @ForAll @IntRange(max = 60) int price) {
    Random random = new Random(seed);
    Scenario scenario =
        Scenario.parse(
            "cache.size = %s, control { price = %s, cost = 2, charge-placement = false }"
                .formatted(size, price));
    VipCounts counts = new VipCounts(Topology.onePerCell(1).clusterOf(0));
    CacheMirror cache =
        new CacheMirror(0, new PlanView(RunPlan.of(scenario)), counts, new Int2LongOpenHashMap());
    for (int object = 0; object < OBJECTS; object++) {
      if (cache.size() < size && random.nextBoolean()) {
        cache.hold(object);
      }
      counts.addAtStation(0, object, (long) Math.max(0, random.nextInt(12) - 3) * OBJECT_BITS / 8);
    }
    int before = state(cache);
    IntToDoubleFunction objective =
        next ->
            2.0 * price * Integer.bitCount(next & ~before)
                - WORTH
                    * IntStream.range(0, OBJECTS)
                        .filter(object -> (next >> object & 1) == 1)
                        .mapToDouble(object -> (double) counts.stationBits(0, object) / OBJECT_BITS)
                        .sum();
    double least =
        IntStream.range(0, 1 << OBJECTS)
            .filter(next -> Integer.bitCount(next) <= size)
            .mapToDouble(objective)
            .min()
            .orElseThrow();

    for (Swap swap : new VipPlacement(VipPlacement.threshold(RunPlan.of(scenario))).plan(cache)) {
      swap.victims().forEach(cache::drop);
      cache.hold(swap.admitted());
    }

    assertThat(cache.size()).isLessThanOrEqualTo(size);
    assertThat(objective.applyAsDouble(state(cache))).isCloseTo(least, within(1e-9));
  }

  private static int state(CacheMirror cache) {
    return IntStream.range(0, OBJECTS).filter(cache::holds).map(object -> 1 << object).sum();
  }
}
