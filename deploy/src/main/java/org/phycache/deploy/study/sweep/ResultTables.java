package org.phycache.deploy.study.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.results.folder.CsvTable;
import org.phycache.deploy.results.folder.CsvTable.Column;
import org.phycache.deploy.results.folder.SummaryJson;

/** runs.csv, with a row per run, and results.csv, with a row per point and no timings. */
public final class ResultTables {
  private record Row(Study.Grid grid, Study.Point point, Study.Replication run) {
    @Nullable String value(String key) {
      return grid.keys().contains(key) ? grid.value(point, key) : null;
    }

    Map<String, Double> inBaseUnit(String key) {
      return SweepAxis.quantity(Objects.toString(value(key), "")).inBaseUnit();
    }
  }

  private final Results results;

  private ResultTables(Results results) {
    this.results = results;
  }

  /** Writes both into {@code folder}, and returns their names. */
  public static List<String> write(Results results, Path folder) throws IOException {
    ResultTables tables = new ResultTables(results);
    CsvTable.write(folder.resolve("runs.csv"), tables.runColumns(), tables.rows(Integer.MAX_VALUE));
    CsvTable.write(folder.resolve("results.csv"), tables.pointColumns(), tables.rows(1));
    return List.of("runs.csv", "results.csv");
  }

  private List<Row> rows(int perPoint) {
    List<Row> rows = new ArrayList<>();
    for (Study.Grid grid : results.study().grids()) {
      for (Study.Point point : grid.points()) {
        point.runs().stream().limit(perPoint).forEach(run -> rows.add(new Row(grid, point, run)));
      }
    }
    return rows;
  }

  private List<Column<Row>> keyColumns() {
    List<Study.Grid> grids = results.study().grids();
    List<Column<Row>> columns = new ArrayList<>();
    if (grids.size() > 1) {
      columns.add(new Column<>("figure", row -> row.grid().name()));
    }
    for (String key : grids.stream().flatMap(grid -> grid.keys().stream()).distinct().toList()) {
      columns.add(new Column<>(key, row -> row.value(key)));
      if (!key.equals("name") && !key.equals(Variations.CASE)) {
        rows(1).stream()
            .flatMap(row -> row.inBaseUnit(key).keySet().stream())
            .distinct()
            .forEach(
                unit ->
                    columns.add(
                        new Column<>(key + "_" + unit, row -> row.inBaseUnit(key).get(unit))));
      }
    }
    return columns;
  }

  private List<Column<Row>> runColumns() {
    List<Column<Row>> columns = keyColumns();
    columns.removeIf(column -> column.name().equals("seed"));
    columns.add(new Column<>("seed", row -> row.run().seed()));
    columns.add(new Column<>("done", row -> results.isDone(row.run())));
    for (String field : results.fields()) {
      if (columns.stream().noneMatch(column -> column.name().equals(field))) {
        columns.add(
            new Column<>(
                field,
                row -> results.field(row.run(), field).map(ResultTables::cell).orElse(null)));
      }
    }
    return columns;
  }

  private List<Column<Row>> pointColumns() {
    List<Column<Row>> columns = keyColumns();
    columns.add(new Column<>("replications", row -> results.done(row.point())));
    columns.add(new Column<>("stable", row -> results.stability(row.point()).toBoolean()));
    columns.add(new Column<>("few_unstable", row -> results.hasFewUnstable(row.point())));
    Map<Study.Point, Study.Point> baselines = baselines();
    for (String field : results.fields()) {
      if (!field.matches(
          Results.CHOICES
              + "|bottleneck\\..*|digest|stable|unstable\\..*|timing\\..*|faults\\.\\d+\\.overlaps")) {
        addEstimate(columns, field, row -> results.mean(row.point(), field));
        addEstimate(
            columns,
            field + ".diff",
            row ->
                Optional.ofNullable(baselines.get(row.point()))
                    .flatMap(base -> results.difference(row.point(), base, field)));
      }
    }
    Stream.of(SummaryJson.BOTTLENECK, SummaryJson.BEHIND)
        .filter(results.fields()::contains)
        .forEach(
            field ->
                columns.add(
                    new Column<>(
                        field, row -> results.commonest(row.point(), field).orElse(null))));
    return columns;
  }

  private Map<Study.Point, Study.Point> baselines() {
    Map<Study.Point, Study.Point> baselines = new HashMap<>();
    for (Study.Grid grid : results.study().grids()) {
      grid.points()
          .forEach(point -> grid.baseline(point).ifPresent(base -> baselines.put(point, base)));
    }
    return baselines;
  }

  private static void addEstimate(
      List<Column<Row>> columns, String name, Function<Row, Optional<Estimate>> of) {
    columns.add(new Column<>(name, row -> of.apply(row).map(Estimate::mean).orElse(null)));
    columns.add(
        new Column<>(name + ".ci95", row -> of.apply(row).map(Estimate::halfWidth).orElse(null)));
  }

  private static Object cell(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
    }
    return value.isFloatingPointNumber() ? (Object) value.asDouble() : value.asText();
  }
}
