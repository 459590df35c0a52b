package org.phycache.common.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Ranges;
import org.phycache.common.packet.Route;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.UserMessage;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;

class CellPathTest {
  private static final RunPlan PLAN =
      RunPlan.of(
          Scenario.parse("network.cells = 3, faults = [{ kind = radio-loss, probability = 0.5 }]"));

  private static List<Integer> slotsHeardFrom(int cell) {
    Route route = new Route(new Chunk(0, 0, 7, 0, 0, 100), cell, Mode.COORDINATED, 0);
    List<Data> sent = IntStream.range(0, 64).mapToObj(slot -> new Data(route, slot)).toList();
    Message heard =
        new CellPath(new PlanView(PLAN), cell)
            .radio(new UserMessage.Transmission(0, cell, new Step(0, 250), sent, 0, Ranges.NONE));
    return ((UserMessage.Transmission) heard).packets().stream().map(Data::slot).toList();
  }

  @Test
  void aUserHasOtherLuckAtEachStation() {
    assertThat(List.of(slotsHeardFrom(0), slotsHeardFrom(1), slotsHeardFrom(2)))
        .doesNotHaveDuplicates()
        .allSatisfy(heard -> assertThat(heard).hasSizeBetween(16, 48));
  }
}
