package org.phycache.deploy.results.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.results.folder.CsvTable;
import org.phycache.deploy.results.folder.CsvTable.Column;

/** Cells from above, with one layer of results on them. Lengths are in metres. */
public record CellMap(String name, String title, MapGeometry geometry, Layer layer)
    implements Figure {
  /** What a map shows. A {@code quantity} says what its values are, with their unit. */
  public sealed interface Layer {}

  /** Where the users stand. */
  public record Users(List<User> users) implements Layer {}

  /** The samples of users' tracks, each in order of time. */
  public record Tracks(List<User> samples) implements Layer {}

  /** Users, shaded by their values. */
  public record UserValues(String quantity, List<User> users) implements Layer {}

  /** Cells, shaded by their values. */
  public record CellValues(String quantity, IntFunction<@Nullable Double> ofCell)
      implements Layer {}

  /** Cells, each marked as one of a few kinds. */
  public record CellKinds(String quantity, IntFunction<@Nullable Kind> ofCell) implements Layer {}

  /** Arrows between cells, shaded by their values. */
  public record Arrows(String quantity, List<Arrow> arrows) implements Layer {}

  /** A user at one place. */
  public record User(int index, int cell, double x, double y, @Nullable Double value) {}

  /**
   * Its colour is that of the series at place {@code colour} in stacked bars, and {@code rank}
   * picks its marker.
   */
  public record Kind(String label, int rank, int colour) {}

  /** From one base station to another. */
  public record Arrow(int from, int to, double value) {}

  /** A row of the data: a cell, with one of its users if the layer has any. */
  private record Row(MapGeometry.Cell cell, Optional<User> user) {}

  @Override
  public Plot plot(Palette palette) {
    return new MapPlot(geometry).plot(layer);
  }

  @Override
  public void writeCsv(Path file) throws IOException {
    if (layer instanceof Arrows arrows) {
      CsvTable.write(
          file,
          List.of(
              new Column<>("from", Arrow::from),
              new Column<>("to", Arrow::to),
              new Column<>(arrows.quantity(), Arrow::value)),
          arrows.arrows());
      return;
    }
    List<Column<Row>> columns = new ArrayList<>();
    columns.add(new Column<>("cell", row -> row.cell().index()));
    columns.add(new Column<>("station_x_m", row -> row.cell().site().x()));
    columns.add(new Column<>("station_y_m", row -> row.cell().site().y()));
    if (layer instanceof CellValues values) {
      columns.add(
          new Column<>(values.quantity(), row -> values.ofCell().apply(row.cell().index())));
    } else if (layer instanceof CellKinds kinds) {
      columns.add(
          new Column<>(
              kinds.quantity(),
              row ->
                  Optional.ofNullable(kinds.ofCell().apply(row.cell().index()))
                      .map(Kind::label)
                      .orElse(null)));
    } else {
      columns.add(ofUser("user_x_m", User::x));
      columns.add(ofUser("user_y_m", User::y));
      columns.add(ofUser("user", User::index));
      columns.add(new Column<>("cluster", row -> row.cell().cluster()));
    }
    if (layer instanceof UserValues values) {
      columns.add(ofUser(values.quantity(), User::value));
    }
    CsvTable.write(file, columns, rows());
  }

  private static Column<Row> ofUser(String name, Function<User, @Nullable Object> value) {
    return new Column<>(name, row -> row.user().map(value).orElse(null));
  }

  private List<Row> rows() {
    List<User> users =
        layer instanceof Users all
            ? all.users()
            : layer instanceof Tracks tracks
                ? tracks.samples()
                : layer instanceof UserValues values ? values.users() : List.of();
    Map<Integer, List<Optional<User>>> byCell =
        users.stream()
            .collect(
                Collectors.groupingBy(
                    User::cell, Collectors.mapping(Optional::of, Collectors.toList())));
    return geometry.cells().stream()
        .flatMap(
            cell ->
                byCell.getOrDefault(cell.index(), List.of(Optional.empty())).stream()
                    .map(user -> new Row(cell, user)))
        .toList();
  }
}
