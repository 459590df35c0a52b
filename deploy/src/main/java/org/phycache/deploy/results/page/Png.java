package org.phycache.deploy.results.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;

/** Draws a plot with XChart. */
final class Png {
  /** Pixels per point: enough for print at a page's width. */
  private static final int SCALE = 2;

  private static final int HEIGHT = 480;
  private static final int MAX_KEY_LENGTH = 60;

  private final Plot plot;
  private final XYChart chart;

  private Png(Plot plot) {
    this.plot = plot;
    int longestKey =
        plot.keys().stream().mapToInt(key -> shortened(key.label()).length()).max().orElse(0);
    chart =
        new XYChart(
            (plot.square() ? 560 : 720) + 7 * longestKey,
            Math.max(HEIGHT, 120 + 24 * plot.keys().size()));
  }

  static byte[] of(Plot plot) throws IOException {
    Png png = new Png(plot);
    PngStyle.apply(plot, png.chart);
    png.addSeries();
    PngOverlay overlay = new PngOverlay(plot);
    png.chart.addAnnotation(overlay);
    BufferedImage image = png.paint(png.chart.getWidth());
    if (plot.square()) {
      // XChart sizes the plot only as it paints.
      image = png.paint(png.chart.getWidth() - overlay.excessWidth());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  private BufferedImage paint(int width) {
    BufferedImage image =
        new BufferedImage(SCALE * width, SCALE * chart.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(SCALE, SCALE);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    chart.paint(canvas, width, chart.getHeight());
    canvas.dispose();
    return image;
  }

  private void addSeries() {
    // XChart refuses a chart without data, which a plot may well be.
    add(
        new double[] {plot.x().min(), plot.x().max()},
        new double[] {plot.y().min(), plot.y().max()});
    for (Trace trace : plot.traces()) {
      for (List<Dot> stroke : trace.strokes().stream().filter(dots -> dots.size() > 1).toList()) {
        line(
            add(
                stroke.stream().mapToDouble(Dot::x).toArray(),
                stroke.stream().mapToDouble(Dot::y).toArray()),
            trace.look(),
            1.6f);
      }
      // XChart's own error bars are symmetric, and so cannot end at the foot of a log axis.
      trace.dots().stream()
          .filter(dot -> dot.low() < dot.high())
          .forEach(
              dot ->
                  line(
                          add(
                              new double[] {dot.x(), dot.x()},
                              new double[] {dot.low(), dot.high()}),
                          trace.look(),
                          1)
                      .setMarker(PngMarker.cap()));
    }
    for (Trace trace : plot.traces()) {
      trace.dots().stream()
          .filter(dot -> dot.mark() != Mark.NONE)
          .collect(Collectors.groupingBy(Dot::mark, TreeMap::new, Collectors.toList()))
          .forEach(
              (mark, dots) ->
                  mark(
                      add(
                          dots.stream().mapToDouble(Dot::x).toArray(),
                          dots.stream().mapToDouble(Dot::y).toArray()),
                      trace.look(),
                      mark));
    }
    plot.keys().forEach(this::addKey);
  }

  private void addKey(Plot.Key key) {
    XYSeries series = add(new double[] {plot.x().min()}, new double[] {Double.NaN});
    series.setShowInLegend(true).setLabel(shortened(key.label()));
    if (key.mark() == Mark.NONE) {
      line(series, key.look(), 1.6f);
    } else {
      mark(series, key.look(), key.mark());
    }
  }

  /** Adds a series that shows nothing yet. */
  private XYSeries add(double[] xs, double[] ys) {
    XYSeries series = chart.addSeries("series " + chart.getSeriesCollection().size(), xs, ys);
    series.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE).setShowInLegend(false);
    return series;
  }

  private static XYSeries line(XYSeries series, Palette.Look look, float width) {
    Color colour = Color.decode(look.colour());
    series
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return series;
  }

  private static void mark(XYSeries series, Palette.Look look, Mark mark) {
    series
        .setMarker(PngMarker.of(look.symbol(), look.scale(), mark))
        .setMarkerColor(Color.decode(look.colour()));
  }

  private static String shortened(String label) {
    String line = label.isBlank() ? "-" : label.replaceAll("\\s+", " ");
    return line.length() <= MAX_KEY_LENGTH ? line : line.substring(0, MAX_KEY_LENGTH - 1) + "…";
  }
}
