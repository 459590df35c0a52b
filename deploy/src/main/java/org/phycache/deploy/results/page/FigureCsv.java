package org.phycache.deploy.results.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.results.folder.CsvTable;
import org.phycache.deploy.results.folder.CsvTable.Column;
import org.phycache.deploy.results.page.Curves.Mean;

/** The data behind a figure, with a row for each point. */
final class FigureCsv {
  private record Row<T>(String panel, String series, T point) {}

  private FigureCsv() {}

  static void write(Figure figure, Path file) throws IOException {
    if (figure instanceof Curves curves) {
      writeCurves(List.of(curves), false, file);
    } else if (figure instanceof Panels several) {
      writeCurves(several.panels(), true, file);
    } else if (figure instanceof Lines lines) {
      writeLines(lines, file);
    } else if (figure instanceof Verdicts verdicts) {
      writeVerdicts(verdicts, file);
    } else if (figure instanceof CellMap map && map.form() == CellMap.Form.ARROWS) {
      CsvTable.write(
          file,
          List.of(
              new Column<>("from", CellMap.Arrow::from),
              new Column<>("to", CellMap.Arrow::to),
              new Column<>(map.quantity(), CellMap.Arrow::value)),
          map.arrows());
    } else {
      writeMap((CellMap) figure, file);
    }
  }

  private static void writeCurves(List<Curves> panels, boolean named, Path file)
      throws IOException {
    Curves curves = panels.get(0);
    List<Column<Row<Mean>>> columns =
        List.of(
            new Column<>("series", Row::series),
            new Column<>(
                curves.xLabel(),
                row ->
                    curves.categories().isEmpty()
                        ? row.point().x()
                        : CurvesPlot.place(curves, row.point())),
            new Column<>(
                curves.yLabel(), row -> CurvesPlot.hasValue(row.point()) ? row.point().y() : null),
            new Column<>("ci95_half_width", row -> halfWidth(row.point())),
            new Column<>("stable", row -> row.point().stability().toBoolean()),
            new Column<>("omits_chunks", row -> row.point().partial()),
            new Column<>("few_unstable", row -> row.point().few()));
    CsvTable.write(
        file,
        named
            ? Stream.concat(columns.stream(), Stream.of(new Column<Row<Mean>>("panel", Row::panel)))
                .toList()
            : columns,
        panels.stream()
            .flatMap(
                panel ->
                    panel.series().stream()
                        .flatMap(
                            series ->
                                series.points().stream()
                                    .map(point -> new Row<>(panel.title(), series.label(), point))))
            .toList());
  }

  private static void writeLines(Lines lines, Path file) throws IOException {
    List<Column<Row<Lines.Sample>>> columns =
        List.of(
            new Column<>("series", Row::series),
            new Column<>(lines.xLabel(), row -> lines.place(row.point().x())),
            new Column<>(lines.yLabel(), row -> row.point().y()));
    CsvTable.write(
        file,
        columns,
        lines.lines().stream().flatMap(line -> rows(line.label(), line.samples())).toList());
  }

  private static void writeVerdicts(Verdicts verdicts, Path file) throws IOException {
    record Answer(Verdicts.Row row, int column) {}
    List<Column<Answer>> columns =
        List.of(
            new Column<>("series", answer -> answer.row().label()),
            new Column<>(verdicts.xLabel(), answer -> verdicts.columns().get(answer.column())),
            new Column<>(
                "verdict", answer -> Verdicts.word(answer.row().sides().get(answer.column()))),
            new Column<>("evidence", answer -> answer.row().evidence().get(answer.column())));
    CsvTable.write(
        file,
        columns,
        verdicts.rows().stream()
            .flatMap(
                row ->
                    IntStream.range(0, row.sides().size())
                        .mapToObj(column -> new Answer(row, column)))
            .toList());
  }

  private static void writeMap(CellMap map, Path file) throws IOException {
    record Place(CellMap.Cell cell, Optional<CellMap.User> user) {}
    Map<Integer, List<CellMap.User>> users =
        map.users().stream().collect(Collectors.groupingBy(CellMap.User::cell));
    List<Column<Place>> columns =
        new ArrayList<>(
            List.of(
                new Column<>("cell", row -> row.cell().index()),
                new Column<>("station_x_m", row -> row.cell().x()),
                new Column<>("station_y_m", row -> row.cell().y())));
    if (map.form() != CellMap.Form.CELL_VALUES && map.form() != CellMap.Form.CELL_KINDS) {
      columns.add(new Column<>("user_x_m", row -> row.user().map(CellMap.User::x).orElse(null)));
      columns.add(new Column<>("user_y_m", row -> row.user().map(CellMap.User::y).orElse(null)));
      columns.add(new Column<>("user", row -> row.user().map(CellMap.User::index).orElse(null)));
      columns.add(new Column<>("cluster", row -> row.cell().cluster()));
    }
    if (!map.quantity().isEmpty()) {
      columns.add(
          new Column<>(
              map.quantity(),
              row -> row.user().<Object>map(CellMap.User::value).orElse(map.shown(row.cell()))));
    }
    CsvTable.write(
        file,
        columns,
        map.cells().stream()
            .flatMap(
                cell ->
                    users.containsKey(cell.index())
                        ? users.get(cell.index()).stream()
                            .map(user -> new Place(cell, Optional.of(user)))
                        : Stream.of(new Place(cell, Optional.empty())))
            .toList());
  }

  private static @Nullable Double halfWidth(Mean mean) {
    Double half = mean.halfWidth();
    return CurvesPlot.hasValue(mean) && half != null && Double.isFinite(half) ? half : null;
  }

  private static <T> Stream<Row<T>> rows(String series, List<T> points) {
    return points.stream().map(point -> new Row<>("", series, point));
  }
}
