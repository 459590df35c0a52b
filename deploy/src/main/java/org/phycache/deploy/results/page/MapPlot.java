package org.phycache.deploy.results.page;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.CellMap.User;
import org.phycache.deploy.results.page.Chart.Style;
import org.phycache.deploy.results.page.MapGeometry.Cell;
import org.phycache.deploy.results.page.Palette.Look;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;
import org.phycache.server.channel.Point;

/** Lays out what a map shows on top of its cells, to scale. */
final class MapPlot {
  /** From viridis, by van der Walt and Smith: light for low values, and never too dark for text. */
  private static final List<String> SHADES =
      List.of("#fde725", "#90d743", "#35b779", "#21918c", "#3b679c");

  /** Tableau's ten, with a dark blue for the grey. */
  private static final List<String> TRACKS =
      List.of(
          "#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#9467bd", "#8c564b", "#e377c2", "#1b1f6b",
          "#a5a61b", "#17becf");

  private static final Look GREY = new Look("#6b757e", Symbol.CIRCLE, 1);
  private static final int FEW_CELLS = 61;
  private static final int MAX_USERS = 1000;

  /** An arrowhead's length on a track, as a share of the map's width. */
  private static final double HEAD = 0.018;

  private final MapGeometry map;

  MapPlot(MapGeometry map) {
    this.map = map;
  }

  Plot plot(CellMap.Layer layer) {
    List<Trace> traces;
    String note = "Black triangles are base stations, and grey lines bound the CoMP clusters.";
    if (layer instanceof CellMap.Users all) {
      traces = map.cells().size() <= FEW_CELLS ? List.of(users(all.users())) : List.of();
    } else if (layer instanceof CellMap.Tracks all) {
      traces = tracks(all.samples());
      note = "Each track leads from a dot to an arrowhead.";
    } else if (layer instanceof CellMap.UserValues all) {
      traces =
          byValue(
              all.users(),
              User::value,
              Style.POINTS,
              user -> List.of(dot(user, Mark.FILLED, reading(all.quantity(), user.value()))));
      note = "Colour: " + all.quantity();
    } else if (layer instanceof CellMap.CellValues all) {
      traces =
          byValue(
              map.cells(),
              cell -> all.ofCell().apply(cell.index()),
              Style.CELLS,
              cell ->
                  List.of(
                      Dot.at(
                          cell.index(),
                          0,
                          Mark.NONE,
                          name(cell) + reading(all.quantity(), all.ofCell().apply(cell.index())))));
      note = "Colour: " + all.quantity();
    } else if (layer instanceof CellMap.Arrows all) {
      traces =
          byValue(
              all.arrows(),
              CellMap.Arrow::value,
              Style.LINE,
              arrow -> arrow(arrow, all.quantity()));
      note = "Colour: " + all.quantity();
    } else {
      CellMap.CellKinds all = (CellMap.CellKinds) layer;
      traces = byKind(all);
      note = "Marker: " + all.quantity();
    }
    List<Point> extent =
        Stream.concat(
                map.cells().stream().flatMap(cell -> cell.outline().stream()),
                traces.stream()
                    .filter(trace -> trace.style() != Style.CELLS)
                    .flatMap(trace -> trace.dots().stream())
                    .map(dot -> new Point(dot.x(), dot.y())))
            .toList();
    return new Plot(
        scale("x (m)", extent, Point::x),
        scale("y (m)", extent, Point::y),
        traces,
        List.of(),
        note,
        map);
  }

  /** Both axes are as long as the map is in its longer direction, with round ends. */
  private static Scale scale(String label, List<Point> all, ToDoubleFunction<Point> along) {
    DoubleSummaryStatistics xs = all.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys = all.stream().mapToDouble(Point::y).summaryStatistics();
    DoubleSummaryStatistics own = all.stream().mapToDouble(along).summaryStatistics();
    double length = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double step = Scale.linear("", 0, 0.7 * length).step();
    int steps = (int) Math.ceil(length / step) + 1;
    double low = step * Math.round((own.getMin() + own.getMax()) / 2 / step - steps / 2.0);
    return new Scale(label, low, low + steps * step, step, false, List.of());
  }

  /** So many markers fill the plot without overlapping. */
  private static double size(int markers) {
    return Math.min(1, 16 / Math.sqrt(markers));
  }

  private static Trace users(List<User> users) {
    int every = (users.size() - 1) / MAX_USERS + 1;
    return Trace.apart(
        every == 1 ? "user" : "one user in " + every,
        Style.POINTS,
        GREY.scaled(users.size() > FEW_CELLS ? 0.3 : 0.8),
        users.stream()
            .filter(user -> user.index() % every == 0)
            .map(user -> dot(user, Mark.FILLED, "")));
  }

  /** A fifth of them in each shade. */
  private static <T> List<Trace> byValue(
      List<T> all,
      Function<T, @Nullable Double> valueOf,
      Style style,
      Function<T, List<Dot>> stroke) {
    ToDoubleFunction<T> value = each -> requireNonNull(valueOf.apply(each));
    List<T> valued =
        all.stream()
            .filter(each -> valueOf.apply(each) != null)
            .sorted(Comparator.comparingDouble(value))
            .toList();
    List<Trace> traces = new ArrayList<>();
    for (int shade = 0; shade < SHADES.size(); shade++) {
      List<T> part =
          valued.subList(
              shade * valued.size() / SHADES.size(), (shade + 1) * valued.size() / SHADES.size());
      if (!part.isEmpty()) {
        String label =
            Stream.of(part.get(0), part.get(part.size() - 1))
                .map(end -> Text.rounded(value.applyAsDouble(end)))
                .distinct()
                .collect(Collectors.joining(" to "));
        traces.add(
            new Trace(
                label,
                "",
                style,
                new Look(SHADES.get(shade), Symbol.CIRCLE, size(all.size())),
                part.stream().map(stroke).toList()));
      }
    }
    if (valued.size() < all.size()) {
      traces.add(
          new Trace(
              "no value",
              "",
              style,
              new Look("#c3cad0", Symbol.CIRCLE, size(all.size())),
              all.stream().filter(each -> valueOf.apply(each) == null).map(stroke).toList()));
    }
    return traces;
  }

  /**
   * Kinds differ in marker too, so that they can be told apart in grey. A cell of no kind stays
   * bare.
   */
  private List<Trace> byKind(CellMap.CellKinds kinds) {
    Map<CellMap.Kind, List<List<Dot>>> marks =
        new TreeMap<>(Comparator.comparingInt(CellMap.Kind::rank));
    for (Cell cell : map.cells()) {
      CellMap.Kind kind = kinds.ofCell().apply(cell.index());
      if (kind != null) {
        String tip = name(cell) + "\n" + kinds.quantity() + ": " + kind.label();
        marks
            .computeIfAbsent(kind, unused -> new ArrayList<>())
            .add(List.of(Dot.at(cell.middle().x(), cell.middle().y(), Mark.FILLED, tip)));
      }
    }
    double size = size(map.cells().size()) * (map.cells().size() > FEW_CELLS ? 1 : 1.6);
    List<Trace> traces = new ArrayList<>();
    marks.forEach(
        (kind, dots) ->
            traces.add(
                new Trace(
                    kind.label(),
                    "",
                    Style.POINTS,
                    new Look(
                        Palette.look(kind.colour()).colour(),
                        Palette.look(kind.rank()).symbol(),
                        size),
                    dots)));
    return traces;
  }

  /** A shaft and one barb. It keeps to its right, so that two may oppose. */
  private List<Dot> arrow(CellMap.Arrow arrow, String quantity) {
    Point from = map.cells().get(arrow.from()).middle();
    Point to = map.cells().get(arrow.to()).middle();
    double x = to.x() - from.x();
    double y = to.y() - from.y();
    String tip = "from " + arrow.from() + " to " + arrow.to() + reading(quantity, arrow.value());
    BiFunction<Double, Double, Dot> at =
        (along, right) ->
            Dot.at(
                from.x() + along * x + right * y, from.y() + along * y - right * x, Mark.NONE, tip);
    return List.of(
        at.apply(0.2, 0.03), at.apply(0.5, 0.03), at.apply(0.8, 0.03), at.apply(0.68, 0.09));
  }

  /**
   * Each track has its own colour. It breaks where its user wraps around, which it does only in a
   * handover.
   */
  private List<Trace> tracks(List<User> samples) {
    DoubleSummaryStatistics xs =
        DoubleStream.concat(
                samples.stream().mapToDouble(User::x),
                map.cells().stream().mapToDouble(cell -> cell.site().x()))
            .summaryStatistics();
    double head = HEAD * Math.max(xs.getMax() - xs.getMin(), map.spacing());
    List<Trace> traces = new ArrayList<>();
    List<Dot> handovers = new ArrayList<>();
    for (List<User> track :
        samples.stream()
            .collect(Collectors.groupingBy(User::index, TreeMap::new, Collectors.toList()))
            .values()) {
      List<List<Dot>> pieces = new ArrayList<>();
      User last = track.get(0);
      for (User user : track) {
        boolean handedOver = last.cell() != user.cell();
        if (handedOver) {
          handovers.add(dot(user, Mark.FILLED, ""));
        }
        if (pieces.isEmpty()
            || (handedOver
                && Math.hypot(user.x() - last.x(), user.y() - last.y()) > 0.9 * map.spacing())) {
          pieces.add(new ArrayList<>());
        }
        pieces
            .get(pieces.size() - 1)
            .add(dot(user, user.equals(track.get(0)) ? Mark.FILLED : Mark.NONE, ""));
        last = user;
      }
      pieces.addAll(pieces.stream().flatMap(piece -> arrowhead(piece, head).stream()).toList());
      traces.add(
          new Trace(
              "",
              "",
              Style.LINE,
              new Look(TRACKS.get(traces.size() % TRACKS.size()), Symbol.CIRCLE, 0.9),
              pieces));
    }
    if (!handovers.isEmpty()) {
      traces.add(
          Trace.apart(
              "handover",
              Style.POINTS,
              new Look(GREY.colour(), Symbol.DIAMOND, 0.5),
              handovers.stream()));
    }
    return traces;
  }

  /** At the end of a piece, if its user has moved. */
  private static Optional<List<Dot>> arrowhead(List<Dot> piece, double length) {
    Dot end = piece.get(piece.size() - 1);
    return piece.stream()
        .filter(dot -> dot.x() != end.x() || dot.y() != end.y())
        .reduce((earlier, later) -> later)
        .map(from -> Math.toDegrees(Math.atan2(from.y() - end.y(), from.x() - end.x())))
        .map(
            back ->
                Stream.of(-1, 0, 1)
                    .map(
                        side ->
                            MapGeometry.along(
                                new Point(end.x(), end.y()),
                                back + 26 * side,
                                Math.abs(side) * length))
                    .map(point -> Dot.at(point.x(), point.y(), Mark.NONE, end.tip()))
                    .toList());
  }

  private static Dot dot(User user, Mark mark, String reading) {
    String cell = user.cell() < 0 ? "" : ", cell " + user.cell();
    return Dot.at(
        user.x(),
        user.y(),
        mark,
        Text.format("user %d%s\nx: %.0f m, y: %.0f m", user.index(), cell, user.x(), user.y())
            + reading);
  }

  private static String name(Cell cell) {
    return "base station " + cell.index() + ", CoMP cluster " + cell.cluster();
  }

  private static String reading(String quantity, @Nullable Double value) {
    return value == null ? "" : "\n" + quantity + ": " + Text.rounded(value);
  }
}
