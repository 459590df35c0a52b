package org.phycache.user.trace;

import java.io.Reader;
import org.phycache.common.text.TextLines;

/** The remaining lines of a file as the stream of characters that a CSV parser wants. */
final class LinesReader extends Reader {
  private final TextLines lines;
  private String line = "";
  private int position;

  LinesReader(TextLines lines) {
    this.lines = lines;
  }

  @Override
  public int read(char[] into, int offset, int length) {
    if (position == line.length()) {
      String next = lines.next();
      if (next == null) {
        return -1;
      }
      line = next + "\n";
      position = 0;
    }
    int count = Math.min(length, line.length() - position);
    line.getChars(position, position + count, into, offset);
    position += count;
    return count;
  }

  @Override
  public void close() {
    // Whoever opened the lines closes them.
  }
}
