package org.phycache.deploy.study.report;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigValueFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phycache.common.settings.Setting;
import org.phycache.deploy.study.sweep.Study;

/**
 * A varied key as the x axis of a figure.
 *
 * @param positions each value's place on the axis
 * @param categories the values, if they are no numbers of one kind; else empty
 */
record SweepAxis(String key, String label, Map<String, Double> positions, List<String> categories) {
  private static final Map<String, String> LABELS =
      Map.of(
          "workload.rate",
          "arrival rate per user",
          "cache.size",
          "cache size (objects)",
          "workload.skew",
          "Zipf skew");

  static SweepAxis of(Study.Grid grid, String key) {
    List<String> values = grid.values(key);
    String name = LABELS.getOrDefault(key, key);
    // Quantities are shown in the unit of the first value.
    String unit = values.get(0).replaceFirst("^[-+]?[\\d.]+([eE][-+]?\\d+)?\\h*", "");
    Map<String, Double> positions = new LinkedHashMap<>();
    for (String value : values) {
      new Setting(key, ConfigValueFactory.fromAnyRef(value), "sweep")
          .convertedTo(unit)
          .ifPresent(x -> positions.put(value, x));
    }
    if (positions.size() == values.size() && !key.equals("case")) {
      return new SweepAxis(
          key,
          unit.isEmpty() ? name : name.replace(" (objects)", "") + " (" + unit + ")",
          positions,
          List.of());
    }
    values.forEach(value -> positions.put(value, (double) values.indexOf(value)));
    return new SweepAxis(key, name, positions, values);
  }

  /** The last numeric key with several values, or failing that the last key. */
  static SweepAxis best(Study.Grid grid) {
    List<SweepAxis> axes = grid.keys().stream().map(key -> of(grid, key)).toList();
    return axes.stream()
        .filter(axis -> axis.categories().isEmpty() && axis.positions().size() > 1)
        .reduce((a, b) -> b)
        .orElse(axes.get(axes.size() - 1));
  }

  double position(String value) {
    return requireNonNull(positions.get(value));
  }
}
