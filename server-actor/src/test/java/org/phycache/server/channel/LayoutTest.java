package org.phycache.server.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Topology;
import org.phycache.common.settings.ScenarioText;

class LayoutTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "3, cluster-size = all",
        "7",
        "19",
        "61",
        "13",
        "21, cluster-size = 7",
        "21, cluster-size = 3",
        "76, cluster-size = 19",
        "112, cluster-size = 7"
      })
  void everyWrappedCellSeesTheSameDistances(String network) {
    int cells = Integer.parseInt(network.replaceFirst(",.*", ""));
    Layout layout =
        layout(Scenario.parse("network { user-offset = 60 m, cells = " + network + " }"));
    IntFunction<double[]> distances =
        user ->
            IntStream.range(0, cells)
                .mapToDouble(bs -> layout.distance(user, bs))
                .sorted()
                .toArray();

    assertThat(distances.apply(0)).startsWith(new double[] {60, 140}, within(1e-9));
    for (int user = 1; user < cells; user++) {
      assertThat(distances.apply(user)).containsExactly(distances.apply(0), within(1e-9));
    }
  }

  @Property(seed = "1")
  void aRandomUserIsInItsOwnHexagon(@ForAll long seed) {
    Layout layout = layout(Scenario.parse("network.min-user-distance = 50 m, seed = " + seed));

    for (int user = 0; user < 7; user++) {
      for (int station = 0; station < 7; station++) {
        assertThat(layout.distance(user, user)).isBetween(50.0, layout.distance(user, station));
      }
    }
  }

  @Test
  void aScenariosOwnPositionsSetTheCellsAndDoNotWrap() {
    String stations = "network.stations = [[0 m, 0 m], [1 km, 0 m]]\n";
    Scenario scenario = Scenario.parse(stations + "network.users = [[-30 m, 40 m], [900 m, 0 m]]");
    Layout layout = layout(Scenario.parse(ScenarioText.render(scenario.settings())));

    assertThat(List.of(layout.distance(0, 0), layout.distance(1, 0), layout.distance(1, 1)))
        .containsExactly(50.0, 900.0, 100.0);
    assertThatThrownBy(
            () -> layout(Scenario.parse(stations + "network.users = [[1 km, 0 m], [5 m, 0 m]]")))
        .hasMessageContaining("user 0 on base station 1");
    assertThatThrownBy(() -> Scenario.parse(stations + "network.cells = 3"))
        .hasMessageContaining("2 positions for 3 cells");
  }

  private static Layout layout(Scenario scenario) {
    return Layout.of(RunPlan.of(scenario, Attachment.topology(scenario, 0), LongList.of()));
  }

  @Test
  void aCountThatDoesNotTileIsToldTheNearestThatDo() {
    assertThatThrownBy(() -> layout(Scenario.parse("network { cells = 35, cluster-size = 7 }")))
        .hasMessageContaining("28 or 49");
  }

  @Test
  void listedUsersJoinTheirStrongestStationAndNeighboursFormClusters() {
    Topology topology =
        Attachment.topology(
            Scenario.parse(
                "network { stations = [[0 m, 0 m], [5 km, 0 m], [200 m, 0 m], [5.2 km, 0 m]], users"
                    + " = [[150 m, 0 m], [4 km, 0 m], [190 m, 9 m]], cluster-size = 2 }"),
            0);
    assertThat(topology.cellByUser().toIntArray()).containsExactly(2, 1, 2);
    assertThat(topology.clusterByCell()).containsExactly(0, 1, 0, 1);
  }
}
