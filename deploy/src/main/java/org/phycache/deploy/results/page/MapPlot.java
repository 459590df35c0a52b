package org.phycache.deploy.results.page;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;

/** Lays out cells, base stations and users, to scale. The larger the network, the less detail. */
final class MapPlot {
  private static final Palette.Look BORDER = new Palette.Look("#a8b0b8", Symbol.CIRCLE);
  private static final Palette.Look STATION = new Palette.Look("#000000", Symbol.TRIANGLE);
  private static final Palette.Look USER = new Palette.Look("#d55e00", Symbol.CIRCLE);

  /** From viridis, by van der Walt and Smith: light for low values. */
  private static final List<String> SHADES =
      List.of("#fde725", "#5ec962", "#21918c", "#3b528b", "#440154");

  private static final int MAX_NAMED_CELLS = 61;
  private static final int MAX_OUTLINED_CELLS = 400;
  private static final int MAX_USERS = 1000;

  private MapPlot() {}

  static Plot of(CellMap map) {
    List<Trace> traces = new ArrayList<>();
    if (map.siteDistance() > 0 && map.cells().size() <= MAX_OUTLINED_CELLS) {
      traces.add(
          new Trace(
              "",
              BORDER,
              map.cells().stream()
                  .map(cell -> hexagon(cell, map.siteDistance() / Math.sqrt(3)))
                  .toList()));
    }
    if (!map.users().isEmpty() && map.cells().size() <= MAX_NAMED_CELLS) {
      traces.add(users(map.users()));
    }
    traces.addAll(map.quantity().isEmpty() ? byCluster(map) : byValue(map));
    List<Dot> dots = traces.stream().flatMap(trace -> trace.dots().stream()).toList();
    DoubleSummaryStatistics xs = dots.stream().mapToDouble(Dot::x).summaryStatistics();
    DoubleSummaryStatistics ys = dots.stream().mapToDouble(Dot::y).summaryStatistics();

    double half = Math.max(1, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()) / 2);
    Axis around = Axis.linear("", -half, half);
    return new Plot(
        map,
        centred("x (m)", xs, half, around.step()),
        centred("y (m)", ys, half, around.step()),
        traces,
        List.of(),
        true);
  }

  /** Both axes get one length, with round ends. */
  private static Axis centred(
      String label, DoubleSummaryStatistics range, double half, double step) {
    double middle = step * Math.rint((range.getMin() + range.getMax()) / 2 / step);
    double reach = step * Math.ceil(half / step + 0.5);
    return new Axis(label, middle - reach, middle + reach, step, false, List.of());
  }

  private static Trace users(List<CellMap.User> users) {
    int every = (users.size() - 1) / MAX_USERS + 1;
    Mark mark = users.size() > MAX_NAMED_CELLS ? Mark.SMALL : Mark.FILLED;
    return new Trace(
        every == 1 ? "user" : "one user in " + every,
        USER,
        users.stream()
            .filter(user -> user.index() % every == 0)
            .map(
                user ->
                    List.of(
                        Dot.at(
                            user.x(),
                            user.y(),
                            mark,
                            Text.format(
                                "user %d\nx: %.0f m, y: %.0f m",
                                user.index(), user.x(), user.y()))))
            .toList());
  }

  /** Each cluster takes a colour that the nearest earlier ones do not have. */
  private static List<Trace> byCluster(CellMap map) {
    List<List<CellMap.Cell>> clusters =
        List.copyOf(
            map.cells().stream()
                .collect(
                    Collectors.groupingBy(CellMap.Cell::cluster, TreeMap::new, Collectors.toList()))
                .values());
    if (clusters.size() == 1) {
      return List.of(stations("base station", STATION, map.cells(), map));
    }
    double[][] middles =
        clusters.stream()
            .map(
                cells ->
                    new double[] {
                      cells.stream().mapToDouble(CellMap.Cell::x).average().orElseThrow(),
                      cells.stream().mapToDouble(CellMap.Cell::y).average().orElseThrow()
                    })
            .toArray(double[][]::new);
    List<List<CellMap.Cell>> byColour =
        Palette.COLOURS.stream().<List<CellMap.Cell>>map(colour -> new ArrayList<>()).toList();
    int[] colours = new int[clusters.size()];
    for (int cluster = 0; cluster < colours.length; cluster++) {
      double[] nearest =
          DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(byColour.size()).toArray();
      for (int other = 0; other < cluster; other++) {
        nearest[colours[other]] =
            Math.min(
                nearest[colours[other]],
                Math.abs(middles[other][0] - middles[cluster][0])
                    + Math.abs(middles[other][1] - middles[cluster][1]));
      }
      colours[cluster] =
          IntStream.range(0, nearest.length)
              .boxed()
              .max(Comparator.comparingDouble(colour -> nearest[colour]))
              .orElseThrow();
      byColour.get(colours[cluster]).addAll(clusters.get(cluster));
    }
    return IntStream.range(0, byColour.size())
        .mapToObj(
            colour ->
                stations(
                    colour == 0 ? "base station" : "",
                    new Palette.Look(Palette.COLOURS.get(colour), Symbol.TRIANGLE),
                    byColour.get(colour),
                    map))
        .toList();
  }

  /** A fifth of the cells in each shade. */
  private static List<Trace> byValue(CellMap map) {
    List<CellMap.Cell> valued =
        map.cells().stream()
            .filter(cell -> cell.value() != null)
            .sorted(Comparator.comparingDouble(MapPlot::value))
            .toList();
    List<Trace> traces = new ArrayList<>();
    for (int shade = 0; shade < SHADES.size(); shade++) {
      List<CellMap.Cell> cells =
          valued.subList(
              shade * valued.size() / SHADES.size(), (shade + 1) * valued.size() / SHADES.size());
      if (!cells.isEmpty()) {
        traces.add(
            stations(
                Text.rounded(value(cells.get(0)))
                    + " to "
                    + Text.rounded(value(cells.get(cells.size() - 1))),
                new Palette.Look(SHADES.get(shade), Symbol.CIRCLE),
                cells,
                map));
      }
    }
    if (valued.size() < map.cells().size()) {
      traces.add(
          stations(
              "no value",
              BORDER,
              map.cells().stream().filter(cell -> cell.value() == null).toList(),
              map));
    }
    return traces;
  }

  private static double value(CellMap.Cell cell) {
    return requireNonNull(cell.value());
  }

  private static Trace stations(
      String label, Palette.Look look, List<CellMap.Cell> cells, CellMap map) {
    boolean named = map.cells().size() <= MAX_NAMED_CELLS;
    return new Trace(
        label,
        look,
        cells.stream()
            .map(
                cell ->
                    List.of(
                        new Dot(
                            cell.x(),
                            cell.y(),
                            cell.y(),
                            cell.y(),
                            Mark.FILLED,
                            named ? String.valueOf(cell.index()) : "",
                            Text.format(
                                    "base station %d, CoMP cluster %d\nx: %.0f m, y: %.0f m",
                                    cell.index(), cell.cluster(), cell.x(), cell.y())
                                + (cell.value() == null
                                    ? ""
                                    : "\n" + map.quantity() + ": " + Text.rounded(value(cell))))))
            .toList());
  }

  private static List<Dot> hexagon(CellMap.Cell cell, double radius) {
    return IntStream.rangeClosed(0, 6)
        .mapToDouble(corner -> Math.toRadians(30 + 60.0 * corner))
        .mapToObj(
            angle ->
                Dot.at(
                    cell.x() + radius * Math.cos(angle),
                    cell.y() + radius * Math.sin(angle),
                    Mark.NONE,
                    ""))
        .toList();
  }
}
