package org.phycache.common.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.Bytes;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Failure;
import org.phycache.common.packet.Journey;
import org.phycache.common.packet.Part;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;
import org.phycache.model.Request;

class BreakdownTest {
  private static final int CELLS = 6;
  private static final Scenario SCENARIO =
      Scenario.parse(
          "time { slot = 100 ms, frame = 10 slots }, deadline = 1.05 s, library { object-size = 4"
              + " B, chunk-size = 1 B }, network.cells = 6");
  private static final Topology TOPOLOGY =
      new Topology(Collections.nCopies(CELLS, 0), IntStream.range(0, CELLS).boxed().toList());
  private static final RunPlan PLAN =
      RunPlan.of(SCENARIO, TOPOLOGY, LongList.of()).lasting(1000, 1000, 10);

  private final List<Report.OfUser> reports = new ArrayList<>();
  private static final Step STEP = new Step(990, 1000);

  private void report(
      int user, List<Request> requests, List<Failure> failed, Delivery... deliveries) {
    reports.add(Frames.report(user, user, STEP, requests, List.of(deliveries), failed));
  }

  /** For one chunk. */
  private void ask(int user, int slot) {
    report(user, List.of(new Request(slot, 0, 0, 1)), List.of());
  }

  private static Chunk chunk(int user) {
    return new Chunk(user, 0, 0, 0, 0, 8);
  }

  /** The copies are those of cell 5. */
  private static Delivery delivery(int user, int slot, int backhaul, int copies, int radio) {
    return new Delivery(
        chunk(user),
        Mode.COMP,
        slot,
        slot + backhaul + copies + radio,
        true,
        new Journey(0, slot, slot, slot + backhaul, slot + backhaul + copies, 5),
        Bytes.EMPTY);
  }

  private void finish(int user, int slot, int backhaul, int copies, int radio) {
    ask(user, slot);
    report(user, List.of(), List.of(), delivery(user, slot, backhaul, copies, radio));
  }

  private Summary summary(Snapshot.Waiting... known) {
    MadeUpRun run = new MadeUpRun(PLAN);
    run.step(STEP, reports);
    return run.summary(known);
  }

  private Figures network() {
    return summary().figures();
  }

  private Bottleneck bottleneck(Snapshot.Waiting... known) {
    return summary(known).bottleneck();
  }

  @Test
  void aRequestIsLateIfItFinishesLateFailsOrIsOpenPastTheDeadline() {
    finish(0, 5, 0, 0, 99);
    finish(0, 20, 0, 0, 10);
    finish(0, 30, 0, 0, 11);
    report(
        0,
        List.of(new Request(40, 0, 0, 2)),
        List.of(new Failure(chunk(0), 40, 50, true), new Failure(chunk(0), 40, 50, false)));
    ask(0, 989);
    ask(0, 990);

    assertThat(network().number(Fields.ON_TIME)).isEqualTo(0.25);
    assertThat(summary().cells().get(0).count(Fields.UNFINISHED)).isEqualTo(3);
    assertThat(summary().users().get(1).optional(Fields.ON_TIME)).isNull();
  }

  @Test
  void theSlowestRequestsDecideAndNotTheMany() {
    IntStream.range(0, 95).forEach(request -> finish(request % CELLS, 10 + request, 0, 0, 9));
    IntStream.range(0, 5).forEach(request -> finish(request < 3 ? 4 : 2, 200 + request, 15, 0, 5));

    Bottleneck bottleneck = bottleneck();

    assertThat(bottleneck.mainDelay()).isEqualTo(new MainDelay(Part.BACKHAUL, 0.75, null));
    assertThat(bottleneck.cells()).isEqualTo(new Bottleneck.Worst(List.of(4, 2), 1));
    assertThat(Fields.SLOWEST_PARTS.stream().mapToDouble(network()::number).sum()).isEqualTo(2.0);
    assertThat(summary().cells().get(0).mainDelay().part()).isEqualTo(Part.RADIO);
  }

  @Test
  void copiesArePutDownToTheCellThatTheOthersWaitedFor() {
    finish(1, 10, 1, 20, 1);

    assertThat(bottleneck().cells().ids()).containsExactly(5);
    assertThat(bottleneck().users().ids()).containsExactly(1);
  }

  @Test
  void aStrandedRequestCountsWhereItsUsersChunksWaitAndALostChunkAsRecovery() {
    finish(0, 10, 0, 0, 100);
    report(3, List.of(new Request(100, 0)), List.of());

    assertThat(bottleneck(new Snapshot.Waiting(3, Part.BACKHAUL, 3, 3)).mainDelay())
        .isEqualTo(new MainDelay(Part.BACKHAUL, 0.675, null));
    assertThat(bottleneck(new Snapshot.Waiting(3, Part.SERVER, 3, 4)).mainDelay())
        .isEqualTo(new MainDelay(Part.SERVER, 0.9, Part.RADIO));
    assertThat(bottleneck())
        .extracting(all -> all.mainDelay().part(), Bottleneck::lost, all -> all.cells().ids())
        .containsExactly(Part.RECOVERY, 1L, List.of(3));
  }

  @ParameterizedTest
  @CsvSource({"15, 1e-9", "5, 2"})
  void theSlowestOfATallyAreThoseOfASortedList(int bits, double percent) {
    Random random = new Random(bits);
    for (int round = 0; round < 50; round++) {
      PartsTally tally = new PartsTally(bits);
      List<Delivery> all =
          Stream.generate(
                  () ->
                      delivery(0, 0, (int) (300 * random.nextExponential()), 0, random.nextInt(50)))
              .limit(1 + random.nextInt(2000))
              .toList();
      all.forEach(tally::add);
      long count = (all.size() + 19L) / 20;

      assertThat(tally.slowest().slots().doubleStream().sum())
          .isCloseTo(
              all.stream()
                  .map(Delivery::delaySlots)
                  .sorted(Comparator.reverseOrder())
                  .limit(count)
                  .mapToDouble(slots -> slots)
                  .sum(),
              withinPercentage(percent));
      assertThat(tally.slowest().requests()).isEqualTo(count);
    }
  }
}
