package org.phycache.deploy.results.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cells from above. Lengths are in metres.
 *
 * @param siteDistance of hexagons with a corner to the north; 0 for stations that stand anywhere
 * @param quantity what the values of its cells, users or arrows are, with its unit; empty without
 *     any
 * @param kinds the meanings of the values 0, 1, 2 and so on, on a map of {@link Form#CELL_KINDS}
 */
public record CellMap(
    String name,
    String title,
    Form form,
    double siteDistance,
    String quantity,
    List<Cell> cells,
    List<User> users,
    List<Arrow> arrows,
    List<Kind> kinds)
    implements Figure {
  public CellMap(
      String name,
      String title,
      Form form,
      double siteDistance,
      String quantity,
      List<Cell> cells,
      List<User> users) {
    this(name, title, form, siteDistance, quantity, cells, users, List.of(), List.of());
  }

  public CellMap with(List<Arrow> otherArrows, List<Kind> otherKinds) {
    return new CellMap(
        name, title, form, siteDistance, quantity, cells, users, otherArrows, otherKinds);
  }

  /** A cell's value, in words or as a number. */
  @Nullable Object shown(Cell cell) {
    Double value = cell.value();
    return value == null || kinds.isEmpty() ? value : kinds.get(value.intValue()).label();
  }

  /** What it shows. */
  public enum Form {
    CLUSTERS,
    CELL_VALUES,
    CELL_KINDS,
    USER_VALUES,
    ARROWS,
    /** Its users are the samples of tracks, each in order of time. */
    TRACKS
  }

  /** A base station. The sectors of a site stand at one place, in a row of the list. */
  public record Cell(int index, int cluster, double x, double y, @Nullable Double value) {}

  /** Its colour is that of the line at place {@code colour} in stacked bars. */
  public record Kind(String label, int colour) {}

  /** From one base station to another. */
  public record Arrow(int from, int to, double value) {}

  /** A user at one place. */
  public record User(int index, int cell, double x, double y, @Nullable Double value) {}
}
