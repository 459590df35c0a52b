package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;

/** Lays out cells, base stations and users, to scale. */
final class MapPlot {
  private static final Palette.Look BORDER = new Palette.Look("#a8b0b8", Symbol.CIRCLE);
  private static final Palette.Look STATION = new Palette.Look("#000000", Symbol.TRIANGLE);
  private static final Palette.Look USER = new Palette.Look("#d55e00", Symbol.CIRCLE);

  private MapPlot() {}

  static Plot of(CellMap map) {
    List<List<Dot>> borders = new ArrayList<>();
    Strokes stations = new Strokes();
    Strokes users = new Strokes();
    for (CellMap.Cell cell : map.cells()) {
      borders.add(hexagon(cell, map.siteDistance() / Math.sqrt(3)));
      double y = cell.stationY();
      stations.addApart(
          new Dot(
              cell.stationX(),
              y,
              y,
              y,
              Mark.FILLED,
              String.valueOf(cell.index()),
              tip("base station", cell, cell.stationX(), y)));
      users.addApart(
          Dot.at(
              cell.userX(),
              cell.userY(),
              Mark.FILLED,
              tip("user", cell, cell.userX(), cell.userY())));
    }
    List<Trace> traces =
        List.of(
            new Trace("", BORDER, borders),
            new Trace("base station", STATION, stations.all()),
            new Trace("user", USER, users.all()));
    double reach =
        traces.stream()
            .flatMap(trace -> trace.dots().stream())
            .mapToDouble(dot -> Math.max(Math.abs(dot.x()), Math.abs(dot.y())))
            .max()
            .orElse(1);
    return new Plot(
        map,
        Axis.linear("x (m)", -reach, reach),
        Axis.linear("y (m)", -reach, reach),
        traces,
        List.of(),
        true);
  }

  private static List<Dot> hexagon(CellMap.Cell cell, double radius) {
    return IntStream.rangeClosed(0, 6)
        .mapToDouble(corner -> Math.toRadians(30 + 60.0 * corner))
        .mapToObj(
            angle ->
                Dot.at(
                    cell.stationX() + radius * Math.cos(angle),
                    cell.stationY() + radius * Math.sin(angle),
                    Mark.NONE,
                    ""))
        .toList();
  }

  private static String tip(String what, CellMap.Cell cell, double x, double y) {
    return Text.format("%s %d\nx: %.0f m, y: %.0f m", what, cell.index(), x, y);
  }
}
