package org.phycache.deploy.results.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.phycache.server.channel.Point;

/** Writes a sketch as PDF, with its font embedded. The same sketch gives the same bytes. */
final class Pdf {
  private Pdf() {}

  static byte[] of(Sketch sketch, Typeface type) throws IOException {
    try (PDDocument document = new PDDocument()) {
      document.setDocumentId(0L);
      PDPage page = new PDPage(new PDRectangle((float) sketch.width(), (float) sketch.height()));
      document.addPage(page);
      PDFont font = PDType0Font.load(document, type.font(), true);
      try (PDPageContentStream pen = new PDPageContentStream(document, page)) {
        pen.transform(new Matrix(1, 0, 0, -1, 0, (float) sketch.height()));
        pen.setLineJoinStyle(1);
        for (Sketch.Item item : sketch.items()) {
          if (item instanceof Sketch.Outline outline) {
            draw(pen, outline);
          } else {
            write(pen, (Sketch.Label) item, font, type);
          }
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Without object streams it is PDF 1.4, which every publisher takes.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private static void draw(PDPageContentStream pen, Sketch.Outline outline) throws IOException {
    float[] ink = Png.channels(outline.colour());
    pen.setStrokingColor(ink[0], ink[1], ink[2]);
    pen.setLineWidth((float) outline.thickness());
    pen.setLineDashPattern(Png.lengths(outline.dashes()), 0);
    if (outline.fill() != null) {
      float[] fill = Png.channels(outline.fill());
      pen.setNonStrokingColor(fill[0], fill[1], fill[2]);
    }
    pen.moveTo((float) outline.points().get(0).x(), (float) outline.points().get(0).y());
    for (Point point : outline.points().subList(1, outline.points().size())) {
      pen.lineTo((float) point.x(), (float) point.y());
    }
    if (outline.fill() == null) {
      pen.stroke();
    } else {
      pen.closeAndFillAndStroke();
    }
  }

  private static void write(PDPageContentStream pen, Sketch.Label label, PDFont font, Typeface type)
      throws IOException {
    float x = (float) label.start().x();
    float y = (float) label.start().y();
    pen.setNonStrokingColor(0f);
    pen.beginText();
    pen.setFont(font, (float) label.size());
    pen.setTextMatrix(
        label.upright() ? new Matrix(0, -1, -1, 0, x, y) : new Matrix(1, 0, 0, -1, x, y));
    pen.showText(
        label
            .text()
            .codePoints()
            .mapToObj(each -> type.has(each) ? Character.toString(each) : "?")
            .collect(Collectors.joining()));
    pen.endText();
  }
}
