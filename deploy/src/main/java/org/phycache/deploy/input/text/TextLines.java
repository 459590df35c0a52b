package org.phycache.deploy.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.phycache.error.BadInput;

/**
 * The lines of a text file, read once from start to end. A line ends in LF, CRLF or CR. Every
 * failure is a {@link BadInput}.
 */
public final class TextLines implements LineSource, AutoCloseable {
  private static final int MAX_LINES = 2_000_000_000;
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\u001A";

  private final String file;
  private final InputStream in;
  private final Decoder decoder;
  private final int maxLineChars;
  private final String encodingCure;
  private final Deque<String> peeked = new ArrayDeque<>();
  private final StringBuilder partial = new StringBuilder();
  private CharBuffer chars = CharBuffer.allocate(0);
  private boolean afterCarriageReturn;
  private int scanned;
  private @Nullable IntConsumer onNuls;
  private boolean afterNul;

  TextLines(
      String file,
      InputStream in,
      @Nullable Charset charset,
      int maxLineChars,
      String encodingCure) {
    this.file = file;
    this.in = in;
    this.decoder = new Decoder(in, charset);
    this.maxLineChars = maxLineChars;
    this.encodingCure = encodingCure;
  }

  /**
   * From now on NULs, as log rotation leaves them, are dropped instead of refused. So is the cut
   * line before them. {@code lines} hears where each run of them is.
   */
  public void dropNuls(IntConsumer lines) {
    onNuls = lines;
  }

  @Override
  public @Nullable String next() {
    return peeked.isEmpty() ? scan() : peeked.remove();
  }

  @Override
  public List<String> peek(int count) {
    while (peeked.size() < count) {
      String line = scan();
      if (line == null) {
        break;
      }
      peeked.add(line);
    }
    return peeked.stream().limit(count).toList();
  }

  @Override
  public int number() {
    return scanned - peeked.size();
  }

  /** The remaining lines, from the first character that is not a space. */
  public Reader rest() {
    return new Reader() {
      private StringReader line =
          new StringReader(Objects.toString(next(), "").stripLeading() + "\n");

      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        int count = line.read(into, offset, length);
        String more = count < 0 ? next() : null;
        if (more == null) {
          return count;
        }
        line = new StringReader(more + "\n");
        return line.read(into, offset, length);
      }

      @Override
      public void close() {
        // The file is closed by whoever opened it.
      }
    };
  }

  String charsetName() {
    return decoder.charsetName();
  }

  /** A line of this file as messages name it. */
  public String place(int line) {
    return file + ":" + line;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private @Nullable String scan() {
    afterNul = false;
    partial.setLength(0);
    while (hasChars()) {
      char c = chars.get();
      boolean endsCrLf = afterCarriageReturn && c == '\n';
      afterCarriageReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        append(c);
      } else if (!endsCrLf) {
        return finishLine();
      }
    }
    return partial.isEmpty() || DOS_END_OF_FILE.contentEquals(partial) ? null : finishLine();
  }

  private void append(char c) {
    if (c == 0) {
      if (onNuls == null) {
        throw refuse(
            "the line has a NUL byte, so the file is binary or damaged", "Save it as plain text.");
      }
      if (!afterNul) {
        onNuls.accept(scanned + 1);
      }
      afterNul = true;
      return;
    }
    if (afterNul) {
      partial.setLength(0);
      afterNul = false;
    }
    if (partial.length() == maxLineChars) {
      throw refuse(
          String.format(Locale.ROOT, "the line is longer than %,d characters", maxLineChars),
          "Check that this is the right file and that it has line breaks.");
    }
    partial.append(c);
  }

  private String finishLine() {
    if (scanned == MAX_LINES) {
      throw refuse("the file has more than two billion lines", "Use a part of it.");
    }
    scanned++;
    // Files that were joined end to end have a mark at the start of each part.
    String line = partial.toString();
    return line.startsWith(BYTE_ORDER_MARK) ? line.replace(BYTE_ORDER_MARK, "") : line;
  }

  private boolean hasChars() {
    try {
      if (!chars.hasRemaining()) {
        chars = decoder.next();
      }
      return chars.hasRemaining();
    } catch (CharacterCodingException e) {
      throw refuse("the line is not valid " + decoder.charsetName(), encodingCure);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private BadInput refuse(String cause, String cure) {
    return new BadInput(place(scanned + 1), cause, cure);
  }
}
