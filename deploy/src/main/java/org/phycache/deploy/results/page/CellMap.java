package org.phycache.deploy.results.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cells from above. Lengths are in metres.
 *
 * @param siteDistance of hexagons with a corner to the north; 0 for stations that stand anywhere
 * @param quantity what the cells' values are, with its unit. If empty, the map shows CoMP clusters
 *     and users.
 */
public record CellMap(
    String name,
    String title,
    double siteDistance,
    String quantity,
    List<Cell> cells,
    List<User> users)
    implements Figure {
  /** A base station. */
  public record Cell(int index, int cluster, double x, double y, @Nullable Double value) {}

  /** A user, where it starts. */
  public record User(int index, int cell, double x, double y) {}
}
