package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;
import org.phycache.deploy.results.page.Sketch.Point;

/**
 * Lays a plot out for print. Series differ in marker and dashes too, so that they can be told apart
 * in grey.
 */
final class Sheet {
  /** 3.4 inches: a column of a two-column paper. */
  static final double COLUMN = 245;

  private static final double TWO_COLUMNS = 505;
  private static final double TEXT = 8;
  private static final double LINE = 10.5;
  private static final double MARGIN = 5;
  private static final double RING = 2;
  private static final double RADIUS = 2.2;
  private static final double KEY = 20;
  private static final int MAX_MAP_CAPTIONS = 90;

  private static final String FRAME = "#555555";
  private static final String GRID = "#e4e7ea";

  private final Plot plot;
  private final Typeface type;
  private final double width;
  private final List<Sketch.Item> items = new ArrayList<>();
  private final double left;
  private final double right;
  private final double titleEnd;
  private final double top;
  private final double bottom;

  private Sheet(Plot plot, Typeface type, double width, String title) {
    this.plot = plot;
    this.type = type;
    this.width = width;
    left = MARGIN + LINE + 5 + Math.min(width / 2.5, widest(plot.y().ticks(7)));
    right = width - 2 * MARGIN;
    titleEnd = paragraph(title, 0, TEXT + 1);
    int rows = plot.y().categories().size();
    double height =
        (right - left) * (plot.square() ? 1 : rows > 0 ? 0 : width < COLUMN ? 0.95 : 0.62)
            + rows * LINE;
    top =
        titleEnd
            + 2 * MARGIN
            + plot.headroom() * height
            + LINE * plot.bandRows().stream().mapToInt(row -> row + 1).max().orElse(0);
    bottom = top + height;
  }

  /** A paper gives its own caption, so {@code title} may be empty. */
  static Sketch of(List<Plot> panels, Typeface type, double width, String title) {
    if (panels.size() > 1) {
      return several(panels, type, Math.max(width, TWO_COLUMNS), title);
    }
    Sheet sheet = new Sheet(panels.get(0), type, width, title);
    double below = sheet.drawPlot();
    if (title.isEmpty() && sheet.plot.figure() instanceof CellMap map) {
      // Nothing else would say what the shades stand for.
      below = sheet.paragraph(map.quantity(), below, TEXT);
    }
    return sheet.finish(below);
  }

  private static Sketch several(List<Plot> panels, Typeface type, double width, String title) {
    Sheet whole = new Sheet(Plot.merged(panels), type, width, title);
    int columns = panels.size() == 4 ? 2 : Math.min(3, panels.size());
    double top = whole.titleEnd;
    double below = top;
    for (int index = 0; index < panels.size(); index++) {
      top = index % columns == 0 ? below : top;
      Sheet panel =
          new Sheet(panels.get(index), type, width / columns, panels.get(index).figure().title());
      below = Math.max(below, top + panel.drawPlot());
      Point corner = new Point(index % columns * width / columns, top);
      panel.items.forEach(item -> whole.items.add(Sketch.moved(item, corner)));
    }
    return whole.finish(below);
  }

  /** Returns where it ends. */
  private double drawPlot() {
    drawBands();
    drawYAxis();
    double below = drawXAxis();
    plot.traces().forEach(this::drawLines);
    plot.traces().forEach(this::drawMarks);
    drawCaptions();
    return below;
  }

  private Sketch finish(double below) {
    return new Sketch(width, paragraph(plot.note(), drawKeys(below), TEXT - 1) + MARGIN, items);
  }

  private void drawBands() {
    Iterator<Integer> rows = plot.bandRows().iterator();
    for (Lines.Band band : plot.bands()) {
      int row = rows.next();
      double from = Math.max(left, x(band.from()));
      double until = Math.min(right, x(band.until()));
      items.add(
          new Sketch.Outline(
              box(from, until), band.from() == band.until() ? FRAME : GRID, 0.5, List.of(), GRID));
      text(row < 0 ? "" : band.label(), (from + until) / 2, top - 3 - row * LINE, 0.5, width);
    }
  }

  private void drawYAxis() {
    for (Axis.Tick tick : plot.y().ticks(plot.y().categories().isEmpty() ? 7 : Integer.MAX_VALUE)) {
      double y = y(tick.value());
      line(plot.square() ? FRAME : GRID, left, y, plot.square() ? left + 2 : right, y);
      text(tick.text(), left - 3, y + 0.35 * TEXT, 1, width / 2.5);
    }
    String label = fitted(plot.y().label(), bottom + 3 * LINE);
    double length = type.width(label, TEXT);
    items.add(
        new Sketch.Label(
            label,
            new Point(MARGIN + TEXT, Math.max(length + 1, (top + bottom + length) / 2)),
            TEXT,
            true));
    items.add(new Sketch.Outline(box(left, right), FRAME, 0.5, List.of(), null));
  }

  /** Names that are too wide take turns on up to three rows. Returns where the axis ends. */
  private double drawXAxis() {
    Axis axis = plot.x();
    double needed = widest(axis.ticks(12)) + 4;
    boolean named = !axis.categories().isEmpty();
    List<Axis.Tick> ticks = axis.ticks(named ? 12 : (int) Math.max(2, (right - left) / needed));
    double room = (right - left) / ticks.size();
    int rows = named ? (int) Math.min(3, Math.ceil(needed / room)) : 1;
    for (int index = 0; index < ticks.size(); index++) {
      double x = x(ticks.get(index).value());
      int row = index % rows;
      line(FRAME, x, bottom, x, bottom + 2 + row * LINE);
      text(ticks.get(index).text(), x, bottom + (row + 1) * LINE, 0.5, named ? rows * room : width);
    }
    text(axis.label(), (left + right) / 2, bottom + (rows + 1) * LINE + 2, 0.5, width);
    return bottom + (rows + 1) * LINE + 5;
  }

  private void drawLines(Trace trace) {
    for (List<Dot> stroke : trace.strokes()) {
      List<Point> points = stroke.stream().map(dot -> new Point(x(dot.x()), y(dot.y()))).toList();
      if (stroke.get(0).mark() == Mark.AREA) {
        String colour = trace.look().colour();
        items.add(new Sketch.Outline(points, colour, 0.1, List.of(), colour));
      } else if (stroke.size() > 1) {
        curve(points, trace.look());
      }
    }
    for (Dot dot : trace.dots()) {
      if (dot.low() < dot.high()) {
        double x = x(dot.x());
        line(trace.look().colour(), x, y(dot.low()), x, y(dot.high()));
        DoubleStream.of(y(dot.low()), y(dot.high()))
            .forEach(y -> line(trace.look().colour(), x - RADIUS, y, x + RADIUS, y));
      }
    }
  }

  private void drawMarks(Trace trace) {
    for (Dot dot : trace.dots()) {
      mark(
          x(dot.x()),
          dot.mark() == Mark.CROSS ? height(plot.y().reach(dot.y())) : y(dot.y()),
          trace.look(),
          dot.mark());
    }
  }

  /**
   * A caption keeps clear of its dot's bar: above it where series stand side by side, or else
   * beside it. A map has its numbers only if they fit.
   */
  private void drawCaptions() {
    List<Dot> dots =
        plot.traces().stream()
            .flatMap(trace -> trace.dots().stream())
            .filter(dot -> !dot.caption().isEmpty())
            .toList();
    if (!plot.x().categories().isEmpty()) {
      for (Dot dot : dots) {
        double top = Math.min(y(dot.high()), y(dot.y()) - RADIUS);
        text(dot.caption(), x(dot.x()), top - 1, 0.5, width);
      }
    } else if (!plot.square()) {
      dots.forEach(dot -> text(dot.caption(), x(dot.x()) + 1.6 * RADIUS, y(dot.y()), 0, width));
    } else if (dots.size() <= MAX_MAP_CAPTIONS) {
      double size = Math.min(TEXT, (right - left) / 5.5 / Math.sqrt(dots.size()));
      for (Dot dot : dots) {
        items.add(
            new Sketch.Label(
                dot.caption(),
                new Point(
                    x(dot.x()) - type.width(dot.caption(), size) / 2,
                    y(dot.y()) + (dot.mark() == Mark.CAPTION ? 0.35 * size : -1.8 * RADIUS)),
                size,
                false));
      }
    }
  }

  /** Returns where they end. */
  private double drawKeys(double from) {
    boolean joined = plot.figure() instanceof Curves curves && curves.categories().isEmpty();
    double y = from;
    double x = width;
    for (Plot.Key key : plot.keys()) {
      String label = fitted(key.label(), width - KEY - 4 * MARGIN);
      double length = KEY + 3 + type.width(label, TEXT);
      if (x + length > width - MARGIN) {
        x = 2 * MARGIN;
        y += LINE;
      }
      double middle = y - 0.35 * TEXT;
      if (key.mark() == Mark.NONE || (joined && key.mark() == Mark.FILLED)) {
        curve(List.of(new Point(x, middle), new Point(x + KEY, middle)), key.look());
      }
      mark(x + KEY / 2, middle, key.look(), key.mark());
      text(label, x + KEY + 3, y, 0, width);
      x += length + 7;
    }
    return y;
  }

  /** Centred, and broken between words. Returns its last baseline. */
  private double paragraph(String text, double from, double size) {
    List<String> lines = new ArrayList<>();
    for (String word :
        Pattern.compile("\\s+")
            .splitAsStream(text.strip())
            .filter(each -> !each.isEmpty())
            .toList()) {
      int last = lines.size() - 1;
      if (last >= 0 && type.width(lines.get(last) + " " + word, size) < width - 2 * MARGIN) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(fitted(word, width - 2 * MARGIN));
      }
    }
    double y = from;
    for (String line : lines) {
      y += size + 4;
      items.add(
          new Sketch.Label(line, new Point((width - type.width(line, size)) / 2, y), size, false));
    }
    return y;
  }

  private void curve(List<Point> points, Palette.Look look) {
    List<Double> dashes =
        switch (look.symbol()) {
          case CIRCLE, CROSS -> List.of();
          case SQUARE -> List.of(4.0, 2.0);
          case TRIANGLE -> List.of(1.0, 1.5);
          case DIAMOND -> List.of(5.0, 1.5, 1.0, 1.5);
          case WEDGE -> List.of(8.0, 2.0);
        };
    items.add(new Sketch.Outline(points, look.colour(), plot.square() ? 0.5 : 1, dashes, null));
  }

  private void mark(double x, double y, Palette.Look look, Mark mark) {
    if (mark == Mark.RINGED) {
      mark(x, y, new Palette.Look(look.colour(), Symbol.CIRCLE, RING * look.scale()), Mark.HOLLOW);
    }
    if (mark != Mark.NONE && mark != Mark.AREA && mark != Mark.CAPTION) {
      double radius = RADIUS * look.scale();
      List<Point> corners =
          (mark == Mark.CROSS ? Symbol.CROSS : look.symbol())
              .corners().stream()
                  .map(corner -> new Point(x + radius * corner.x(), y + radius * corner.y()))
                  .toList();
      items.add(
          new Sketch.Outline(
              corners,
              look.colour(),
              0.7 * Math.min(1, look.scale()),
              List.of(),
              mark == Mark.HOLLOW ? "#ffffff" : look.colour()));
    }
  }

  private void line(String colour, double x1, double y1, double x2, double y2) {
    items.add(
        new Sketch.Outline(
            List.of(new Point(x1, y1), new Point(x2, y2)), colour, 0.5, List.of(), null));
  }

  /**
   * {@code anchor} is the share of its width that lies left of {@code x}. It stays on the sheet.
   */
  private void text(String text, double x, double y, double anchor, double room) {
    if (!text.isBlank()) {
      String shown = fitted(text, room - 2);
      double length = type.width(shown, TEXT);
      items.add(
          new Sketch.Label(
              shown,
              new Point(Math.max(1, Math.min(width - length - 1, x - anchor * length)), y),
              TEXT,
              false));
    }
  }

  /**
   * On one line, with only what XML allows. One that is too long loses its middle, since labels
   * often differ at their ends.
   */
  private String fitted(String text, double room) {
    int[] all = text.replaceAll("[\\s\\p{Cc}\\p{Cs}\\p{Cn}]+", " ").codePoints().toArray();
    String shown = new String(all, 0, all.length);
    for (int half = Math.min(100, all.length / 2);
        half > 0 && type.width(shown, TEXT) > room + 2;
        half--) {
      shown = new String(all, 0, half) + "…" + new String(all, all.length - half, half);
    }
    return shown;
  }

  private double widest(List<Axis.Tick> ticks) {
    Stream<String> texts = Stream.concat(ticks.stream().map(Axis.Tick::text), Stream.of("0"));
    return texts.mapToDouble(text -> type.width(text, TEXT)).max().orElseThrow();
  }

  private List<Point> box(double from, double until) {
    return List.of(
        new Point(from, top),
        new Point(until, top),
        new Point(until, bottom),
        new Point(from, bottom),
        new Point(from, top));
  }

  /** The ends stand a little inside the frame, so that markers there are whole. */
  private double x(double value) {
    return left + 3 + (right - left - 6) * plot.x().share(value);
  }

  private double y(double value) {
    return height(plot.y().share(value));
  }

  private double height(double share) {
    return bottom - 3 - (bottom - top - 6) * share;
  }
}
