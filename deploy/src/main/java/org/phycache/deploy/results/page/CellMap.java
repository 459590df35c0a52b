package org.phycache.deploy.results.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cells from above. Lengths are in metres.
 *
 * @param siteDistance of hexagons with a corner to the north; 0 for stations that stand anywhere
 * @param quantity what the values of its cells, users or arrows are, with its unit; empty without
 *     any
 */
public record CellMap(
    String name,
    String title,
    Form form,
    double siteDistance,
    String quantity,
    List<Cell> cells,
    List<User> users,
    List<Arrow> arrows)
    implements Figure {
  public CellMap(
      String name,
      String title,
      Form form,
      double siteDistance,
      String quantity,
      List<Cell> cells,
      List<User> users) {
    this(name, title, form, siteDistance, quantity, cells, users, List.of());
  }

  /** What it shows. */
  public enum Form {
    CLUSTERS,
    CELL_VALUES,
    USER_VALUES,
    ARROWS,
    /** Its users are the samples of tracks, each in order of time. */
    TRACKS
  }

  /** A base station. The sectors of a site stand at one place, in a row of the list. */
  public record Cell(int index, int cluster, double x, double y, @Nullable Double value) {}

  /** From one base station to another. */
  public record Arrow(int from, int to, double value) {}

  /** A user at one place. */
  public record User(int index, int cell, double x, double y, @Nullable Double value) {}
}
