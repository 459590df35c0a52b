package org.phycache.deploy.results.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Paints sketches as pictures. */
final class Png {
  /** Pixels per point. */
  private static final double SCALE = 3.4;

  private final Font font;

  /** A JDK without fonts fails here, with an IOException of all things. */
  Png(Typeface type) {
    try {
      font = Font.createFont(Font.TRUETYPE_FONT, type.open());
    } catch (FontFormatException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  byte[] of(Sketch sketch) throws IOException {
    BufferedImage image =
        new BufferedImage(
            (int) (SCALE * sketch.width()),
            (int) (SCALE * sketch.height()),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    pen.scale(SCALE, SCALE);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    for (Sketch.Item item : sketch.items()) {
      if (item instanceof Sketch.Outline outline) {
        draw(pen, outline);
      } else {
        write(pen, (Sketch.Label) item);
      }
    }
    pen.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  /** Red, green and blue, from 0 to 1. */
  static float[] channels(String colour) {
    return Color.decode(colour).getRGBColorComponents(null);
  }

  static float[] lengths(List<Double> dashes) {
    float[] lengths = new float[dashes.size()];
    IntStream.range(0, lengths.length)
        .forEach(index -> lengths[index] = dashes.get(index).floatValue());
    return lengths;
  }

  private static void draw(Graphics2D pen, Sketch.Outline outline) {
    Path2D path = new Path2D.Double();
    path.moveTo(outline.points().get(0).x(), outline.points().get(0).y());
    outline.points().forEach(point -> path.lineTo(point.x(), point.y()));
    if (outline.fill() != null) {
      path.closePath();
      pen.setColor(Color.decode(outline.fill()));
      pen.fill(path);
    }
    pen.setColor(Color.decode(outline.colour()));
    pen.setStroke(
        new BasicStroke(
            (float) outline.thickness(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            outline.dashes().isEmpty() ? null : lengths(outline.dashes()),
            0));
    pen.draw(path);
  }

  /** The system's fonts stand in for characters that ours lacks. */
  private void write(Graphics2D pen, Sketch.Label label) {
    Font able =
        font.canDisplayUpTo(label.text()) < 0 ? font : new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    pen.setColor(Color.BLACK);
    pen.setFont(
        able.deriveFont((float) label.size())
            .deriveFont(AffineTransform.getQuadrantRotateInstance(label.upright() ? -1 : 0)));
    pen.drawString(label.text(), (float) label.start().x(), (float) label.start().y());
  }
}
