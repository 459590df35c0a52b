package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;

/**
 * Lays out a map's arrows, darker for larger values. Each keeps to its right, so that two may
 * oppose.
 */
final class Arrows {
  private static final List<String> SHADES = List.of("#c6dbef", "#4292c6", "#08306b");

  private Arrows() {}

  static List<Trace> traces(CellMap map, IntFunction<Dot> station) {
    double band =
        map.arrows().stream().mapToDouble(CellMap.Arrow::value).max().orElse(0) / SHADES.size();
    Map<Integer, List<CellMap.Arrow>> byShade =
        map.arrows().stream()
            .collect(
                Collectors.groupingBy(
                    arrow -> Math.min(SHADES.size() - 1, (int) (arrow.value() / band)),
                    TreeMap::new,
                    Collectors.toList()));
    List<Trace> traces = new ArrayList<>();
    byShade.forEach(
        (shade, arrows) ->
            traces.add(
                new Trace(
                    Text.rounded(shade * band) + " to " + Text.rounded((shade + 1) * band),
                    new Palette.Look(SHADES.get(shade), Symbol.CIRCLE),
                    arrows.stream()
                        .map(
                            arrow ->
                                stroke(
                                    station.apply(arrow.from()),
                                    station.apply(arrow.to()),
                                    Text.format(
                                        "from %d to %d\n%s: %s",
                                        arrow.from(),
                                        arrow.to(),
                                        map.quantity(),
                                        Text.rounded(arrow.value()))))
                        .toList())));
    return traces;
  }

  /** A shaft and one barb, each point given along the way and to the right of it. */
  private static List<Dot> stroke(Dot from, Dot to, String tip) {
    double x = to.x() - from.x();
    double y = to.y() - from.y();
    return Stream.of(new double[] {0.2, 0.03}, new double[] {0.8, 0.03}, new double[] {0.68, 0.09})
        .map(
            point ->
                Dot.at(
                    from.x() + point[0] * x + point[1] * y,
                    from.y() + point[0] * y - point[1] * x,
                    Mark.NONE,
                    tip))
        .toList();
  }
}
