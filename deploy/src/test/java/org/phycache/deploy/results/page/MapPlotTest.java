package org.phycache.deploy.results.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MapPlotTest {
  private static final List<CellMap.Cell> SECTORS =
      IntStream.range(0, 3).mapToObj(cell -> new CellMap.Cell(cell, 0, 40, 70, null)).toList();

  @Test
  void aMastStandsWhereItIsAndItsSectorsNumbersAroundIt() {
    List<Plot.Dot> dots = trace(plot(CellMap.Form.CLUSTERS, List.of()), "base station").dots();
    assertThat(dots)
        .filteredOn(dot -> dot.mark() == Plot.Mark.FILLED)
        .isNotEmpty()
        .allMatch(dot -> dot.x() == 40 && dot.y() == 70);
    assertThat(dots)
        .filteredOn(dot -> dot.mark() == Plot.Mark.CAPTION)
        .map(Plot.Dot::caption)
        .containsExactly("0", "1", "2");
  }

  @Test
  void eachTrackHasItsColourAStartAndAnArrowheadAtItsEnd() {
    Plot plot =
        plot(CellMap.Form.TRACKS, List.of(user(0, 0), user(0, 50), user(1, 90), user(1, 60)));
    List<Plot.Trace> tracks =
        plot.traces().stream()
            .filter(
                trace -> trace.dots().stream().anyMatch(dot -> dot.tip().matches("user ., cell 0")))
            .toList();
    assertThat(tracks).map(trace -> trace.look().colour()).hasSize(2).doesNotHaveDuplicates();
    assertThat(tracks.get(0).strokes().get(1))
        .map(dot -> Math.signum(dot.x() - 50))
        .containsExactly(-1.0, 0.0, -1.0);
    assertThat(tracks.get(1).strokes().get(1))
        .map(dot -> Math.signum(dot.x() - 60))
        .containsExactly(1.0, 0.0, 1.0);
    assertThat(plot.keys())
        .map(Plot.Key::label)
        .contains("start of a user's track")
        .doesNotContain("handover");
  }

  @Test
  void theNamesOfNearbyFaultsTakeRowsOfTheirOwn() {
    Axis axis = Axis.linear("", 0, 100);
    List<Lines.Band> bands =
        DoubleStream.of(10, 90, 11, 12, 13, 14)
            .mapToObj(at -> new Lines.Band("fault", at, at + 1))
            .toList();
    Plot plot =
        new Plot(
            plot(CellMap.Form.CLUSTERS, List.of()).figure(), axis, axis, List.of(), bands, false);
    assertThat(plot.bandRows()).containsExactly(0, 0, 1, 2, 3, -1);
  }

  private static CellMap.User user(int index, double x) {
    return new CellMap.User(index, 0, x, 0, null);
  }

  private static Plot plot(CellMap.Form form, List<CellMap.User> users) {
    return MapPlot.of(new CellMap("map", "map", form, 200, "", SECTORS, users));
  }

  private static Plot.Trace trace(Plot plot, String label) {
    return plot.traces().stream()
        .filter(trace -> trace.label().equals(label))
        .findFirst()
        .orElseThrow();
  }
}
