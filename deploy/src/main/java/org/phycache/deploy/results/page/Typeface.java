package org.phycache.deploy.results.page;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * The figures' font: Liberation Sans, which PDFBox brings, and which is as wide as Arial and
 * Helvetica.
 */
final class Typeface implements AutoCloseable {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final byte[] file;
  private final TrueTypeFont font;
  private final CmapLookup glyphs;

  Typeface() throws IOException {
    try (InputStream in = requireNonNull(Typeface.class.getResourceAsStream(RESOURCE))) {
      file = in.readAllBytes();
    }
    font = new TTFParser().parse(new RandomAccessReadBuffer(file));
    font.setEnableGsub(false);
    glyphs = font.getUnicodeCmapLookup();
  }

  TrueTypeFont font() {
    return font;
  }

  boolean has(int character) {
    return glyphs.getGlyphId(character) > 0;
  }

  /** A character that the font lacks counts as square. */
  double width(String text, double size) {
    try {
      double width = 0;
      for (int character : text.codePoints().toArray()) {
        width +=
            has(character)
                ? (double) font.getAdvanceWidth(glyphs.getGlyphId(character)) / font.getUnitsPerEm()
                : 1;
      }
      return size * width;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  InputStream open() {
    return new ByteArrayInputStream(file);
  }

  @Override
  public void close() throws IOException {
    font.close();
  }
}
