package org.phycache.common.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Route;
import org.phycache.model.Mode;

class SpareCopiesTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDoubledCopyThatExpiresIsReportedTwice(boolean collapse) {
    PendingTable table =
        new PendingTable(Scenario.parse("backhaul.collapse = " + collapse).backhaul());
    Data copy = new Data(new Route(new Chunk(0, 0, 5, 0, 0, 8000), 0, Mode.COORDINATED, 1), 3);
    table.add(copy, true);
    table.add(copy, true);
    List<BackhaulPacket> dropped = new ArrayList<>();

    table.dropSpare(3, dropped::add);

    assertThat(dropped).containsExactly(copy, copy);
    assertThat(table.crossings()).isZero();
  }
}
