package org.phycache.deploy.results.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A figure laid out as outlines and text, ready for any format. Lengths are in points, with y
 * downwards.
 */
record Sketch(double width, double height, List<Item> items) {
  /** What is drawn, later ones on top. Colours are {@code #rrggbb}. */
  sealed interface Item {}

  /** A place on the sheet. */
  record Point(double x, double y) {}

  /**
   * A line through points.
   *
   * @param dashes lengths on and off; empty for a whole line
   * @param fill the colour inside it, which also closes it; null for none
   */
  record Outline(
      List<Point> points,
      String colour,
      double thickness,
      List<Double> dashes,
      @Nullable String fill)
      implements Item {}

  /** One line of text, from the start of its baseline. If {@code upright}, it reads upwards. */
  record Label(String text, Point start, double size, boolean upright) implements Item {}
}
