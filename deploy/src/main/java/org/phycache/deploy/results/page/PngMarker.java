package org.phycache.deploy.results.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.phycache.deploy.results.page.Plot.Mark;

/** A {@link Symbol} for XChart, which has no hollow markers. */
final class PngMarker extends Marker {
  private final List<Symbol.Corner> corners;
  private final boolean hollow;

  private PngMarker(List<Symbol.Corner> corners, boolean hollow) {
    this.corners = corners;
    this.hollow = hollow;
  }

  static PngMarker of(Symbol symbol, double scale, Mark mark) {
    return new PngMarker(
        (mark == Mark.CROSS ? Symbol.CROSS : symbol)
            .corners().stream()
                .map(corner -> new Symbol.Corner(scale * corner.x(), scale * corner.y()))
                .toList(),
        mark == Mark.HOLLOW);
  }

  /** The end of an interval's bar. */
  static PngMarker cap() {
    return new PngMarker(List.of(new Symbol.Corner(-1, 0), new Symbol.Corner(1, 0)), false);
  }

  @Override
  public void paint(Graphics2D canvas, double x, double y, int size) {
    double radius = size / 2.0;
    Path2D outline = new Path2D.Double();
    outline.moveTo(x + radius * corners.get(0).x(), y + radius * corners.get(0).y());
    corners.forEach(corner -> outline.lineTo(x + radius * corner.x(), y + radius * corner.y()));
    outline.closePath();
    Color colour = canvas.getColor();
    canvas.setColor(hollow ? Color.WHITE : colour);
    canvas.fill(outline);
    canvas.setColor(colour);
    canvas.setStroke(new BasicStroke(1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    canvas.draw(outline);
  }
}
