package org.phycache.deploy.input.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * The members of a gzip file. The JDK takes a damaged header after the first member for the end of
 * the file, so this also tells whether anything was left there.
 */
final class GzipMembers extends GZIPInputStream {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int TRAILER_BYTES = 8;

  private final Counted file;
  private long countAtLastFill;

  GzipMembers(InputStream file) throws IOException {
    this(new Counted(file));
  }

  private GzipMembers(Counted file) throws IOException {
    super(file, BUFFER_BYTES);
    this.file = file;
  }

  /** Whether the content has ended before the file has. */
  boolean endedEarly() {
    long endOfLastMember = countAtLastFill - inf.getRemaining() + TRAILER_BYTES;
    return eos && file.count > endOfLastMember;
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    countAtLastFill = file.count;
  }

  private static final class Counted extends FilterInputStream {
    private long count;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int value = in.read();
      count += value < 0 ? 0 : 1;
      return value;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int bytes = in.read(into, offset, length);
      count += Math.max(0, bytes);
      return bytes;
    }
  }
}
