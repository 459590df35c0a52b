package org.phycache.deploy.results.page;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A figure laid out as outlines and text, ready for any format. Lengths are in points, with y
 * downwards.
 */
record Sketch(double width, double height, List<Item> items) {
  /** What is drawn, later ones on top. Colours are {@code #rrggbb}. */
  sealed interface Item {}

  static Item moved(Item item, Point by) {
    UnaryOperator<Point> move = point -> new Point(point.x() + by.x(), point.y() + by.y());
    if (item instanceof Label label) {
      return new Label(label.text(), move.apply(label.start()), label.size(), label.upright());
    }
    Outline outline = (Outline) item;
    return new Outline(
        outline.points().stream().map(move).toList(),
        outline.colour(),
        outline.thickness(),
        outline.dashes(),
        outline.fill());
  }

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
