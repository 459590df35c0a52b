package org.phycache.deploy.results.page;

import java.util.List;

/** Hexagonal cells from above, each with a corner to the north. Lengths are in metres. */
public record CellMap(String name, String title, double siteDistance, List<Cell> cells)
    implements Figure {
  /** A base station and its user. */
  public record Cell(int index, double stationX, double stationY, double userX, double userY) {}
}
