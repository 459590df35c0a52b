package org.phycache.station;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.CacheOrder.Action;
import org.phycache.common.packet.CacheReport;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Journey;
import org.phycache.common.packet.Mark;
import org.phycache.common.packet.PlacementData;
import org.phycache.common.packet.Ranges;
import org.phycache.common.packet.Ready;
import org.phycache.common.packet.Route;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;

class StationActorTest {
  private static final long CHUNK_BITS = 4_000_000;
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final Scenario SCENARIO =
      Scenario.parse(
          "network.cells = 2, library.chunk-size = 500 kB, time.frame = 4 slots, cache.size = 1");

  private final TestProbe<Message> outside = KIT.createTestProbe();
  private final ActorRef<StationMessage> station =
      KIT.spawn(StationActor.create(new PlanView(RunPlan.of(SCENARIO)), 0, outside.ref()::tell));

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private ServerMessage.Uplink passUp(Step step, Interest... interests) {
    station.tell(new StationMessage.Tick(0, step, List.of()));
    outside.expectMessage(new UserMessage.Tick(0, 0, step, List.of()));
    station.tell(new StationMessage.Interests(0, 0, step, List.of(interests), 0));
    return outside.expectMessageClass(ServerMessage.Uplink.class);
  }

  private List<Ready> buffer(
      Step step, List<CacheOrder> cache, List<Mark> marks, BackhaulPacket... arrivals) {
    station.tell(new StationMessage.Arrivals(0, step, List.of(arrivals)));
    station.tell(new StationMessage.Orders(0, step, cache, marks));
    return outside.expectMessageClass(ServerMessage.Buffered.class).ready();
  }

  @Test
  void aHitIsPassedUpAndThenServedFromTheCache() {
    Step step = new Step(0, 4);
    Route own = new Route(new Chunk(0, 0, 5, 0, 0, CHUNK_BITS), 0, Mode.COORDINATED, 0);
    Route neighbours = new Route(new Chunk(1, 0, 6, 0, 0, CHUNK_BITS), 1, Mode.COMP, 1);
    Interest interest = new Interest(own.chunk(), 0);

    assertThat(passUp(step, interest).packets()).containsExactly(interest);
    assertThat(
            buffer(
                step,
                List.of(new CacheOrder(Action.INSTALL, 5)),
                List.of(new Mark(own, 1)),
                new Data(neighbours, 3)))
        .containsExactly(new Ready(0, 1), new Ready(1, 3));

    station.tell(
        new StationMessage.Grants(
            0,
            step,
            List.of(new Grant(Mode.COORDINATED, 0, 2, 0, new Grant.Gathered(0, 1, 0))),
            List.of(),
            List.of(),
            List.of()));

    outside.expectMessage(
        new UserMessage.Transmission(
            0,
            0,
            step,
            List.of(new Data(own.with(new Journey(0, 0, 0, 1, 1, 0)), 2)),
            0,
            Ranges.NONE));
    outside.expectMessage(
        new Report.OfStation(0, step, List.of(0), 4e6, 8_000_000, 1, 0, new Holdings(0, 1)));
  }

  @Test
  void aFetchedObjectIsUsableFromTheFrameStartAfterItsLastChunk() {
    passUp(new Step(0, 4));
    buffer(
        new Step(0, 4),
        List.of(new CacheOrder(Action.FETCH, 5)),
        List.of(),
        new PlacementData(5, 0, CHUNK_BITS, 2));
    assertThat(passUp(new Step(4, 6)).cache())
        .isEqualTo(
            new CacheReport.Progress(
                List.of(),
                List.of(new CacheReport.Partial(5, new Ranges(LongList.of(0, 1)))),
                List.of()));

    buffer(new Step(4, 6), List.of(), List.of(), new PlacementData(5, 1, CHUNK_BITS, 5));

    assertThat(passUp(new Step(6, 8)).cache()).isEqualTo(CacheReport.NO_CHANGE);
    buffer(new Step(6, 8), List.of(), List.of());
    assertThat(passUp(new Step(8, 12)).cache())
        .isEqualTo(new CacheReport.Progress(List.of(5), List.of(), List.of()));
  }

  @Test
  void aGrantForAChunkThatHasNotArrivedStopsTheStation() {
    Step step = new Step(0, 4);
    passUp(step);
    buffer(
        step,
        List.of(),
        List.of(),
        new Data(new Route(new Chunk(1, 0, 6, 0, 0, CHUNK_BITS), 1, Mode.COMP, 1), 3));

    station.tell(
        new StationMessage.Grants(
            0,
            step,
            List.of(new Grant(Mode.COMP, 1, 2, 1, new Grant.Gathered(0, 2, 0))),
            List.of(new StationMessage.Joint(1, 1)),
            List.of(),
            List.of()));

    outside.expectTerminated(station);
  }

  @Test
  void aUserIsLeftAloneUntilTheSlotThatItNamed() {
    Step first = new Step(0, 4);
    station.tell(new StationMessage.Tick(0, first, List.of()));
    outside.expectMessageClass(UserMessage.Tick.class);
    station.tell(new StationMessage.Interests(0, 0, first, List.of(), 8));
    outside.expectMessageClass(ServerMessage.Uplink.class);
    buffer(first, List.of(), List.of());
    station.tell(new StationMessage.Tick(0, new Step(4, 8), List.of()));
    outside.expectMessageClass(ServerMessage.Uplink.class);
    station.tell(new StationMessage.Tick(0, new Step(8, 12), List.of()));
    outside.expectMessageClass(UserMessage.Tick.class);
  }
}
