package org.phycache.common.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BacklogTrendTest {
  /** Brings the sums to the given levels before each sample. A request has 100 chunks. */
  private static final class Sampled {
    private final BacklogSums sums;
    private final long queues;
    private long backlog;
    private long failed;
    private long requests;

    Sampled(int slots, int frameSlots, long queues) {
      sums = new BacklogSums(slots, frameSlots);
      this.queues = queues;
    }

    void sample(int slot, double backlogNow, double failedNow, double requestsNow) {
      for (; requests < requestsNow; requests++) {
        sums.request(100);
        backlog += 100;
      }
      sums.settle(backlog - Math.round(100 * backlogNow), Math.round(100 * failedNow) - failed);
      backlog = Math.round(100 * backlogNow);
      failed = Math.round(100 * failedNow);
      sums.holdUntil(slot);
    }

    Stability verdict() {
      return sums.trend(queues).verdict();
    }
  }

  @Property(seed = "1", tries = 200)
  void holdingABacklogThroughManyFramesIsSamplingItInEach(
      @ForAll @IntRange(min = 1, max = 5000) int slots,
      @ForAll @IntRange(min = 1, max = 30) int frameSlots,
      @ForAll long seed) {
    BacklogSums lazy = new BacklogSums(slots, frameSlots);
    BacklogSums eager = new BacklogSums(slots, frameSlots);
    Random random = new Random(seed);
    long all = 0;
    long backlog = 0;
    for (int frame = 0; frame < 400; frame++) {
      if (random.nextInt(20) == 0) {
        lazy.holdUntil(frame * frameSlots);
        Stream.of(lazy, eager)
            .forEach(
                sums -> {
                  sums.request(3);
                  sums.settle(1, 1);
                });
        backlog += 2;
      }
      eager.holdUntil((frame + 1) * frameSlots);
      all += backlog;
    }
    lazy.holdUntil(400 * frameSlots);

    assertThat(lazy.trend(0)).isEqualTo(eager.trend(0));
    assertThat(lazy.trend(0).bins().stream().mapToInt(BacklogTrend.Bin::samples).sum())
        .isEqualTo(400);
    assertThat(lazy.trend(0).bins().stream().mapToDouble(BacklogTrend.Bin::sum).sum())
        .isCloseTo(all / 3.0, within(1e-6));
  }

  @Test
  void aRunMayOutgrowItsSpan() {
    Sampled growing = new Sampled(1000, 1, 0);
    Sampled settled = new Sampled(1000, 1, 0);
    for (int slot = 1; slot <= 9000; slot++) {
      growing.sample(slot, Math.max(0, slot - 1000), 0, 10.0 * slot);
      settled.sample(slot, Math.min(slot, 1000) / 2.0, 0, 10.0 * slot);
    }
    assertThat(growing.verdict()).isEqualTo(Stability.GROWING);
    assertThat(settled.verdict()).isEqualTo(Stability.STABLE);
  }

  /** A run of 1,000 slots with 10 requests in each. */
  private static Stability verdict(IntToDoubleFunction backlog) {
    return verdict(100, backlog);
  }

  private static Stability verdict(int queues, IntToDoubleFunction backlog) {
    Sampled trend = new Sampled(1000, 1, queues);
    IntStream.rangeClosed(1, 1000)
        .forEach(slot -> trend.sample(slot, backlog.applyAsDouble(slot), 0, 10.0 * slot));
    return trend.verdict();
  }

  @Test
  void aSmallOrLevelBacklogIsStable() {
    assertThat(verdict(slot -> 0)).isEqualTo(Stability.STABLE);
    assertThat(verdict(slot -> 20 + slot % 7)).isEqualTo(Stability.STABLE);
    assertThat(verdict(slot -> Math.min(slot, 300))).isEqualTo(Stability.STABLE);
  }

  @Test
  void steadyGrowthIsGrowth() {
    assertThat(verdict(slot -> slot)).isEqualTo(Stability.GROWING);
  }

  @Test
  void aSlowStartIsNotCalledGrowth() {
    assertThat(verdict(slot -> 2000 * (1 - Math.exp(-slot / 400.0)))).isEqualTo(Stability.UNKNOWN);
  }

  @Test
  void whileTheQueuesStillFillOnlySteepGrowthCounts() {
    assertThat(verdict(5000, slot -> slot)).isEqualTo(Stability.UNKNOWN);
    assertThat(verdict(5000, slot -> 3 * slot)).isEqualTo(Stability.GROWING);
  }

  @Test
  void aFewSamplesTellNothing() {
    Sampled trend = new Sampled(1000, 1000, 100);
    trend.sample(1000, 0, 0, 0);

    assertThat(trend.verdict()).isEqualTo(Stability.UNKNOWN);
  }

  @Test
  void steadyFailuresAreNoSlowStart() {
    Sampled trend = new Sampled(1000, 1, 5000);
    IntStream.rangeClosed(1, 1000).forEach(slot -> trend.sample(slot, slot, slot, 10.0 * slot));
    assertThat(trend.verdict()).isEqualTo(Stability.GROWING);
  }

  @Test
  void aBacklogThatHasDrainedAfterALateFaultIsStable() {
    assertThat(verdict(slot -> slot > 750 && slot < 870 ? 600 : 10)).isEqualTo(Stability.STABLE);
  }

  @Property(seed = "1", tries = 50)
  void aRunThatIsStoppedAnywhereIsJudgedByItsTimeSoFar(
      @ForAll @IntRange(min = 200, max = 3000) int frames, @ForAll boolean grows) {
    Sampled trend = new Sampled(1_000_000_000, 250, 0);
    for (int frame = 1; frame <= frames; frame++) {
      trend.sample(250 * frame, grows ? 2.0 * frame : 5, 0, 10.0 * frame);
    }

    assertThat(trend.verdict()).isEqualTo(grows ? Stability.GROWING : Stability.STABLE);
  }

  @Property(seed = "1", tries = 300)
  void aRunThatIsLengthenedByAFittingFactorIsJudgedAsANewOne(
      @ForAll @IntRange(min = 100, max = 600) int half,
      @ForAll @IntRange(max = 3) int choice,
      @ForAll long seed) {
    int slots = half * List.of(3, 4, 6, 8).get(choice);
    Sampled lengthened = new Sampled(2 * half, 1, 0);
    Sampled fresh = new Sampled(slots, 1, 0);
    SplittableRandom random = new SplittableRandom(seed);
    double backlog = 0;
    for (int slot = 1; slot <= slots; slot++) {
      // A walk without drift is often a borderline case.
      backlog = Math.max(0, backlog + random.nextInt(-10, 11));
      lengthened.sample(slot, backlog, 0, 2.0 * slot);
      fresh.sample(slot, backlog, 0, 2.0 * slot);
    }

    assertThat(lengthened.verdict()).isEqualTo(fresh.verdict());
  }

  @Test
  void aBacklogThatSwingsAndEndsEmptyIsStable() {
    assertThat(
            verdict(slot -> slot > 300 && slot < 340 ? 900 : slot > 880 && slot < 990 ? 1500 : 0))
        .isEqualTo(Stability.STABLE);
  }

  @Test
  void aLastBurstIsNoGrowth() {
    assertThat(verdict(slot -> slot > 950 ? 2000 : 0)).isEqualTo(Stability.UNKNOWN);
    assertThat(verdict(slot -> slot > 800 || (slot > 130 && slot < 200) ? 900 : 0))
        .isEqualTo(Stability.UNKNOWN);
  }
}
