package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;

/** Lays out users' tracks: each in its own colour, from a dot to an arrowhead. */
final class TrackPlot {
  /** Tableau's ten, with a dark blue for the grey, which users have. */
  private static final List<String> COLOURS =
      List.of(
          "#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#9467bd", "#8c564b", "#e377c2", "#1b1f6b",
          "#a5a61b", "#17becf");

  private static final String KEY = "#555555";

  /** An arrowhead's length, as a share of the map's width. */
  private static final double HEAD = 0.018;

  private TrackPlot() {}

  static List<Trace> traces(CellMap map) {
    DoubleSummaryStatistics xs =
        DoubleStream.concat(
                map.users().stream().mapToDouble(CellMap.User::x),
                map.cells().stream().mapToDouble(CellMap.Cell::x))
            .summaryStatistics();
    double head = HEAD * Math.max(xs.getMax() - xs.getMin(), map.siteDistance());
    List<Trace> traces = new ArrayList<>();
    List<Dot> handovers = new ArrayList<>();
    int rank = 0;
    for (List<CellMap.User> track :
        map.users().stream()
            .collect(Collectors.groupingBy(CellMap.User::index, TreeMap::new, Collectors.toList()))
            .values()) {
      String colour = COLOURS.get(rank++ % COLOURS.size());
      List<List<Dot>> pieces = pieces(track, map.siteDistance(), handovers);
      traces.add(
          new Trace(
              "",
              new Palette.Look(colour, Symbol.CIRCLE),
              Stream.concat(
                      pieces.stream(),
                      pieces.stream().flatMap(piece -> arrowhead(piece, head).stream()))
                  .toList()));
      traces.add(
          MapPlot.apart(
              "",
              new Palette.Look(colour, Symbol.CIRCLE, 0.9),
              Stream.of(MapPlot.dot(track.get(0)))));
    }
    traces.add(
        new Trace("start of a user's track", new Palette.Look(KEY, Symbol.CIRCLE), List.of()));
    if (!handovers.isEmpty()) {
      traces.add(
          MapPlot.apart(
              "handover", new Palette.Look(KEY, Symbol.DIAMOND, 0.5), handovers.stream()));
    }
    return traces;
  }

  /** A track breaks where its user wraps around, which it does only in a handover. */
  private static List<List<Dot>> pieces(
      List<CellMap.User> track, double siteDistance, List<Dot> handovers) {
    Strokes lines = new Strokes();
    CellMap.User last = track.get(0);
    for (CellMap.User user : track) {
      if (last.cell() != user.cell()) {
        handovers.add(MapPlot.dot(user));
        if (siteDistance > 0
            && Math.hypot(user.x() - last.x(), user.y() - last.y()) > 0.9 * siteDistance) {
          lines.lift();
        }
      }
      lines.add(
          Dot.at(user.x(), user.y(), Mark.NONE, "user " + user.index() + ", cell " + user.cell()));
      last = user;
    }
    return lines.all();
  }

  /** At the end of a piece, if its user has moved. */
  private static Optional<List<Dot>> arrowhead(List<Dot> piece, double length) {
    Dot end = piece.get(piece.size() - 1);
    return piece.stream()
        .filter(dot -> dot.x() != end.x() || dot.y() != end.y())
        .reduce((earlier, later) -> later)
        .map(
            from -> {
              double back = Math.atan2(from.y() - end.y(), from.x() - end.x());
              return Stream.of(-1, 0, 1)
                  .map(
                      side ->
                          Dot.at(
                              end.x() + Math.abs(side) * length * Math.cos(back + 0.45 * side),
                              end.y() + Math.abs(side) * length * Math.sin(back + 0.45 * side),
                              Mark.NONE,
                              ""))
                  .toList();
            });
  }
}
