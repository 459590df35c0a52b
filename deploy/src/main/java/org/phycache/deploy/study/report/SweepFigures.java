package org.phycache.deploy.study.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.phycache.common.metrics.Stability;
import org.phycache.deploy.results.page.Curves;
import org.phycache.deploy.study.sweep.Estimate;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.deploy.study.sweep.Study;

/**
 * Draws one field of the summary over a grid: one key across, and a curve for each value of the
 * rest.
 */
final class SweepFigures {
  static final String DELAY = "delay_s.mean";
  static final String DELAY_LABEL = "mean chunk delay (s)";

  private SweepFigures() {}

  static Curves curves(
      Results results, Study.Grid grid, String name, String title, String field, String yLabel) {
    if (grid.keys().isEmpty()) {
      Curves.Series only =
          new Curves.Series("mean", List.of(mean(results, grid.points().get(0), field, 0)));
      return new Curves(name, title, "scenario", yLabel, List.of("as given"), List.of(only));
    }
    SweepAxis axis = SweepAxis.best(grid);
    Map<String, List<Curves.Mean>> lines = new LinkedHashMap<>();
    for (Study.Point point : grid.points()) {
      String label =
          grid.keys().stream()
              .filter(key -> !key.equals(axis.key()))
              .map(key -> (key.matches("scheme|case") ? "" : key + " = ") + grid.value(point, key))
              .collect(Collectors.joining(", "));
      lines
          .computeIfAbsent(label.isEmpty() ? "mean" : label, unused -> new ArrayList<>())
          .add(mean(results, point, field, axis.position(grid.value(point, axis.key()))));
    }
    List<Curves.Series> series = new ArrayList<>();
    lines.forEach(
        (label, means) ->
            series.add(
                new Curves.Series(
                    label,
                    means.stream().sorted(Comparator.comparingDouble(Curves.Mean::x)).toList())));
    return new Curves(name, title, axis.label(), yLabel, axis.categories(), series);
  }

  static Curves.Mean mean(Results results, Study.Point point, String field, double x) {
    Stability stability = results.stability(point);
    Optional<Estimate> estimate =
        results.isOverloaded(point) ? Optional.empty() : results.mean(point, field);
    return new Curves.Mean(
        x,
        estimate.map(Estimate::mean).orElse(null),
        estimate.map(Estimate::halfWidth).orElse(null),
        stability,
        results.hasFewUnstable(point),
        field.contains("delay_s.") && results.omitsChunks(point));
  }
}
