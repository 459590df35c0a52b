package org.phycache.server.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.link.LinkEvent;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Route;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.HubMessage;
import org.phycache.common.protocol.LinkMessage;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Report;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;

class HubTest {
  private static final String KEYS =
      "network.cells = 3, library { object-size = 1 kB, chunk-size = 1 kB }, hub { rate = 1 Gbps,"
          + " cache = 1, placement = lru }";
  private static final RunPlan PLAN = RunPlan.of(Scenario.parse(KEYS));

  private final List<Message> sent = new ArrayList<>();
  private final Hub hub = new Hub(new PlanView(PLAN), PLAN.topology().clusters().get(0), sent::add);

  /**
   * Runs a frame in which all three cells need one chunk. Returns how often that crossed the hub's
   * link.
   */
  private int crossings(int frame, int object) {
    Step step = new Step(250 * frame, 250 * (frame + 1));
    Data packet =
        new Data(
            new Route(new Chunk(0, frame, object, 0, 0, 8000), 0, Mode.COMP, frame), step.from());
    List<LinkMessage.Dispatch> wanted =
        Stream.of(0, 1, 2)
            .map(cell -> new LinkMessage.Dispatch(cell, step, List.of(packet)))
            .toList();
    List<BackhaulPacket> misses =
        hub.sort(new HubMessage.Relay(0, step, wanted, List.of())).packets();
    sent.clear();
    hub.passOn(
        misses,
        new LinkEvent.StepEnded(
            step,
            new Report.OfLink(0, step, 0, 0, new Report.Crossed(0, 0, 0), Holdings.NONE),
            false,
            List.of(),
            LinkMessage.Upstream.NONE));
    return misses.size();
  }

  @Test
  void aChunkForThreeCellsCrossesOnceAndReachesEach() {
    assertThat(crossings(0, 5)).isEqualTo(1);
    assertThat(sent.subList(0, 3))
        .map(LinkMessage.Dispatch.class::cast)
        .allMatch(dispatch -> dispatch.packets().size() == 1)
        .map(LinkMessage.Dispatch::cell)
        .containsExactly(0, 1, 2);
  }

  @Test
  void whatHasPassedIsAHitUntilAnotherObjectTakesItsPlace() {
    assertThat(List.of(crossings(0, 5), crossings(1, 5))).containsExactly(1, 0);
    assertThat((Report.OfHub) sent.get(3))
        .returns(1, Report.OfHub::hits)
        .returns(8000L, Report.OfHub::cachedBits);
    assertThat(List.of(crossings(2, 6), crossings(3, 5))).containsExactly(1, 1);
  }

  @Test
  void aPolicyThatNeedsVipsCannotRunAHub() {
    assertThatThrownBy(() -> HubCache.check(Scenario.parse(KEYS + ", hub.placement = vip")))
        .hasMessageContaining("cannot run a hub");
  }
}
