package org.phycache.server.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Topology;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Settings;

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

  /**
   * Along the 48th parallel, 0.01 degrees are 746.25 m on WGS 84; along a meridian there, 1,111.90
   * m.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lat,lon\n48,11\n48,11.01\n48.01,11\n",
        "Sites\n\nid;Longitude;Latitude\r\na;11;48\r\nb;11,01;48\r\nb;11,01;48\r\nc;11;48,01\r\n",
        """
        LTE,262,1,1,1,0,11,48,9,9,1,0,0,0
        LTE,262,1,1,2,0,11.01,48,9,9,1,0,0,0
        GSM,262,1,1,3,0,11,48.01,9,9,1,0,0,0
        """,
        "name,x,y\na,0,0\nb,746.25,0\nc,0,1111.9\nGrand Total,746.25,1111.9\n",
        "name,x,y\na,0,0\n\"cut\nb,746.25,0\nc,0,1111.9\n",
        "x_m\ty_m\n691000\t5334000\n691746.25\t5334000\nTotal\n691000\t5335111.9\n"
      })
  void stationsComeFromAFileAndAreSavedAsAList(String text, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("sites.csv"), text);
    Scenario scenario =
        Scenario.of(
            Settings.defaults()
                .withFile(
                    Files.writeString(folder.resolve("a.conf"), "network.stations = sites.csv")));
    Files.delete(folder.resolve("sites.csv"));
    List<Point> stations =
        layout(Scenario.parse(ScenarioText.render(scenario.settings()))).stations();
    assertThat(stations).hasSize(3);
    assertThat(stations.get(0).distanceTo(stations.get(1))).isCloseTo(746.25, within(0.2));
    assertThat(stations.get(0).distanceTo(stations.get(2))).isCloseTo(1111.9, within(0.2));
  }
}
