package org.phycache.deploy.results.page;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Trace;

/** What XChart has no series for: shaded bands, captions, the names of categories and the note. */
final class PngOverlay extends Annotation {
  private static final Color SHADE = new Color(90, 90, 90, 40);

  private final Plot plot;

  PngOverlay(Plot plot) {
    super(false);
    this.plot = plot;
  }

  @Override
  public void paint(Graphics2D canvas) {
    canvas.setFont(PngStyle.TEXT);
    int top = getYAxisScreenValue(plot.y().max());
    int bottom = getYAxisScreenValue(plot.y().min());
    for (Lines.Band band : plot.bands()) {
      int left = getXAxisScreenValue(band.from());
      int width = Math.max(1, getXAxisScreenValue(band.until()) - left);
      canvas.setColor(SHADE);
      canvas.fillRect(left, top, width, bottom - top);
      centre(canvas, band.label(), left + width / 2, top + 14);
    }
    for (Trace trace : plot.traces()) {
      for (Dot dot : trace.dots()) {
        centre(
            canvas, dot.caption(), getXAxisScreenValue(dot.x()), getYAxisScreenValue(dot.y()) - 8);
      }
    }
    nameCategories(canvas, bottom + 27);
    canvas.setColor(Color.DARK_GRAY);
    canvas.drawString(
        plot.note(),
        chart.getWidth() - 14 - canvas.getFontMetrics().stringWidth(plot.note()),
        chart.getHeight() - 14);
  }

  /** By how much the plot was wider than high when it was last painted. */
  int excessWidth() {
    int width = getXAxisScreenValue(plot.x().max()) - getXAxisScreenValue(plot.x().min());
    return width - (getYAxisScreenValue(plot.y().min()) - getYAxisScreenValue(plot.y().max()));
  }

  /** Names that do not fit are set smaller; of many, only some are written. */
  private void nameCategories(Graphics2D canvas, int baseline) {
    List<String> names = plot.x().categories();
    if (names.isEmpty()) {
      return;
    }
    int every = names.size() / 25 + 1;
    float room = every * (getXAxisScreenValue(0.5) - getXAxisScreenValue(-0.5)) - 4f;
    int widest = names.stream().mapToInt(canvas.getFontMetrics()::stringWidth).max().orElseThrow();
    canvas.setFont(
        PngStyle.TEXT.deriveFont(
            PngStyle.TEXT.getSize() * Math.min(1, room / Math.max(1, widest))));
    for (int index = 0; index < names.size(); index += every) {
      centre(canvas, names.get(index), getXAxisScreenValue(index), baseline);
    }
    canvas.setFont(PngStyle.TEXT);
  }

  private static void centre(Graphics2D canvas, String text, int x, int baseline) {
    canvas.setColor(Color.DARK_GRAY);
    canvas.drawString(text, x - canvas.getFontMetrics().stringWidth(text) / 2, baseline);
  }
}
