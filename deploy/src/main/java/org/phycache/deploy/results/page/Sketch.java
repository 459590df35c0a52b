package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.results.page.Palette.Look;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.server.channel.Point;

/** Gathers outlines and text, ready for any format. Lengths are in points, with y downwards. */
final class Sketch {
  static final double TEXT = 8;
  static final double LINE = 10.5;
  static final double MARGIN = 5;
  static final double RADIUS = 2.2;

  /** What is drawn, later ones on top. Colours are {@code #rrggbb}. */
  sealed interface Item {}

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

  private final Typeface type;
  private final double width;
  private final List<Item> items = new ArrayList<>();
  private double height;

  Sketch(Typeface type, double width) {
    this.type = type;
    this.width = width;
  }

  double width() {
    return width;
  }

  double height() {
    return height;
  }

  List<Item> items() {
    return items;
  }

  void endAt(double y) {
    height = y;
  }

  double length(String text) {
    return type.width(text, TEXT);
  }

  void line(String colour, double thickness, List<Point> points) {
    items.add(new Outline(points, colour, thickness, List.of(), null));
  }

  void shape(String fill, String edge, double thickness, List<Point> corners) {
    items.add(new Outline(corners, edge, thickness, List.of(), fill));
  }

  static List<Point> box(double left, double top, double right, double bottom) {
    return List.of(
        new Point(left, top),
        new Point(right, top),
        new Point(right, bottom),
        new Point(left, bottom),
        new Point(left, top));
  }

  /** Series differ in dashes as in markers, so that they can be told apart in grey. */
  void curve(Look look, List<Point> points) {
    List<Double> dashes =
        switch (look.symbol()) {
          case CIRCLE, CROSS -> List.of();
          case SQUARE -> List.of(4.0, 2.0);
          case TRIANGLE -> List.of(1.0, 1.5);
          case DIAMOND -> List.of(5.0, 1.5, 1.0, 1.5);
          case WEDGE -> List.of(8.0, 2.0);
        };
    items.add(new Outline(points, look.colour(), look.scale(), dashes, null));
  }

  void mark(Point at, Look look, Mark mark) {
    if (mark == Mark.RINGED) {
      mark(at, new Look(look.colour(), Symbol.CIRCLE, 2 * look.scale()), Mark.HOLLOW);
    }
    if (mark != Mark.NONE) {
      double radius = RADIUS * look.scale();
      List<Point> corners =
          (mark == Mark.CROSS ? Symbol.CROSS : look.symbol())
              .corners().stream()
                  .map(
                      corner ->
                          new Point(at.x() + radius * corner.x(), at.y() + radius * corner.y()))
                  .toList();
      shape(
          mark == Mark.HOLLOW ? "#ffffff" : look.colour(),
          look.colour(),
          0.7 * Math.min(1, look.scale()),
          corners);
    }
  }

  /**
   * {@code anchor} is the share of its width that lies left of {@code x}. It stays on the sheet.
   */
  void text(String text, double x, double y, double anchor, double size) {
    if (!text.isBlank()) {
      String shown = fitted(text, width - 2);
      double length = type.width(shown, size);
      items.add(
          new Label(
              shown,
              new Point(Math.max(1, Math.min(width - length - 1, x - anchor * length)), y),
              size,
              false));
    }
  }

  /**
   * Centred in the room right of {@code left}, and broken between words. Returns its last baseline.
   */
  double paragraph(String text, double left, double room, double from, double size) {
    List<String> lines = new ArrayList<>();
    for (String word :
        Pattern.compile("\\s+").splitAsStream(text).filter(each -> !each.isEmpty()).toList()) {
      int last = lines.size() - 1;
      if (last >= 0 && type.width(lines.get(last) + " " + word, size) < room - 2 * MARGIN) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(fitted(word, room - 2 * MARGIN));
      }
    }
    double y = from;
    for (String line : lines) {
      y += size + 4;
      Point start = new Point(left + (room - type.width(line, size)) / 2, y);
      items.add(new Label(fitted(line, Double.POSITIVE_INFINITY), start, size, false));
    }
    return y;
  }

  /**
   * On one line, with only what XML allows. One that is too long loses its middle, since labels
   * often differ at their ends.
   */
  String fitted(String text, double room) {
    int[] all = text.replaceAll("[\\s\\p{Cc}\\p{Cs}\\p{Cn}]+", " ").codePoints().toArray();
    String shown = new String(all, 0, all.length);
    for (int half = Math.min(100, all.length / 2); half > 0 && length(shown) > room + 2; half--) {
      shown = new String(all, 0, half) + "…" + new String(all, all.length - half, half);
    }
    return shown;
  }
}
