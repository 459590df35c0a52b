package org.phycache.deploy.engine;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Delivery;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.StepReports;
import org.phycache.common.time.Step;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.engine.host.LocalHost;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.deploy.engine.input.Recording;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.deploy.results.folder.Text;
import org.phycache.model.Mode;
import org.phycache.model.Request;
import org.phycache.server.radio.Radio;
import org.phycache.user.workload.Script;

/**
 * Twelve slots of two cells, worked out on paper.
 *
 * <p>An object is two chunks of 1,000 bits. A link carries one chunk per slot, and a cache holds
 * one object. CoMP offers each user two chunks per slot; the coordinated mode offers two to user 0
 * in even slots, and to user 1 in odd ones. The threshold is 500 bits.
 */
class TwoCellsByHandTest {
  private static final Scenario SCENARIO =
      Scenario.parse(
          """
          network.cells = 2, workload.rate = 0 bps, control.price = 2
          time { slot = 1 s, frame = 4 s, step = 1 slot }
          library { object-size = 2000 bit, chunk-size = 1000 bit }
          backhaul { rate = 1000 bps, placement-share = 0.5 }
          cache { size = 1, read-rate = 2000 bps }
          """);

  /** A delivery reads user:object.chunk, and a star marks CoMP. */
  private static final String EXPECTED =
      """
      slot  0  vips 4000  links --  placed 0  hits 0  waiting 4  delivered
      slot  1  vips 8000  links ##  placed 0  hits 0  waiting 4  delivered
      slot  2  vips 8000  links ##  placed 0  hits 0  waiting 5  delivered 0:0.0*
      slot  3  vips 6000  links ##  placed 0  hits 0  waiting 4  delivered 0:0.1*
      slot  4  vips 5000  links ##  placed 2  hits 0  waiting 3  delivered 1:1.0*
      slot  5  vips 4000  links ##  placed 0  hits 0  waiting 2  delivered 1:1.1*
      slot  6  vips 3000  links ##  placed 0  hits 0  waiting 2  delivered
      slot  7  vips 2000  links #-  placed 0  hits 0  waiting 2  delivered
      slot  8  vips 3500  links #-  placed 1  hits 1  waiting 3  delivered 0:1.0
      slot  9  vips 1000  links #-  placed 0  hits 0  waiting 1  delivered 1:0.0 1:0.1
      slot 10  vips  500  links #-  placed 0  hits 0  waiting 0  delivered 0:1.1
      slot 11  vips    0  links --  placed 0  hits 0  waiting 0  delivered
      """;

  /*
   * Slot 0: users 0 and 1 ask for objects 0 and 1.
   * Slot 1: CoMP wins, 8 to 4. All four chunks are queued on both links.
   * Slot 2: user 0 asks for object 1. Its weights stay negative until slot 6.
   * Slot 4: both objects have 1,000 VIP bits at each station, and object 0 wins the tie.
   * Slot 6: user 0's coordinated weight is 2000 - 500 - 1000. Link 0 owes placement a turn.
   * Slot 8: object 0 is usable. Station 0 swaps it for object 1, and user 1 hits it at station 1.
   * Slot 9: user 1's weight is 2000 coordinated, but 500 for CoMP. Its chunks come from the cache.
   */
  private static void script(Step step, Script.Sink sink) {
    switch (step.from()) {
      case 0 -> List.of(0, 1).forEach(user -> sink.accept(user, new Request(0, user)));
      case 2 -> sink.accept(0, new Request(2, 1));
      case 8 -> sink.accept(1, new Request(8, 0));
      default -> {}
    }
  }

  private static ServerMessage.Rates rates(int from, int until) {
    LongList comp = new LongArrayList();
    LongList coordinated = new LongArrayList();
    for (int slot = from; slot < until; slot++) {
      comp.addAll(LongList.of(2000, 2000));
      coordinated.addAll(slot % 2 == 0 ? LongList.of(2000, 0) : LongList.of(0, 2000));
    }
    return new ServerMessage.Rates(from, until, comp, coordinated);
  }

  private final ActorTestKit kit = ActorTestKit.create();

  @AfterEach
  void stop() {
    kit.shutdownTestKit();
  }

  @Test
  void everySlotIsAsWorkedOut() {
    RunPlan plan = RunPlan.of(SCENARIO).with(RunPlan.Trait.PASSES_REPORTS_UP);
    NodeFactory factory =
        new NodeFactory(
            plan, 1, Radio.given(plan, () -> TwoCellsByHandTest::rates), NodeFactory.Wiretap.NONE);
    StringBuilder slots = new StringBuilder();
    try (Run run =
        new Run(
            new LocalHost(kit::spawn, opening -> factory, Host.DEFAULT_TIMEOUT),
            new PreparedRun(
                plan, TwoCellsByHandTest::script, Recording.NONE, 0, 0, List.of(), plan::under),
            Run.Listener.of(step -> slots.append(describe(step)), frame -> {}))) {
      run.advanceTo(12);
    }

    assertThat(slots.toString()).isEqualTo(EXPECTED);
  }

  private static String describe(StepReports step) {
    return Text.format(
        "slot %2d  vips %4.0f  links %s  placed %d  hits %d  waiting %d  delivered%s\n",
        step.step().from(),
        step.servers().get(0).vipBitSlots(),
        step.links().stream()
            .map(link -> link.usedBits() > 0 ? "#" : "-")
            .collect(Collectors.joining()),
        step.servers().get(0).placements(),
        step.stations().stream().mapToInt(station -> station.hits().size()).sum(),
        step.holdings().chunks(),
        step.users().stream()
            .flatMap(user -> user.deliveries().stream())
            .map(TwoCellsByHandTest::describe)
            .collect(Collectors.joining()));
  }

  private static String describe(Delivery delivery) {
    Chunk chunk = delivery.chunk();
    return Text.format(
        " %d:%d.%d%s",
        chunk.user(), chunk.object(), chunk.index(), delivery.mode() == Mode.COMP ? "*" : "");
  }
}
