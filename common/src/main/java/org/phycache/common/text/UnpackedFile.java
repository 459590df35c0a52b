package org.phycache.common.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import org.phycache.error.BadInput;

/** The content of a plain, gzip or zstd file, read once. Every failure is a {@link BadInput}. */
public final class UnpackedFile extends InputStream {
  private static final String PLAIN = "none";

  private final Path path;
  private final String compression;
  private final long maxBytes;
  private final InputStream unpacked;
  private final PushbackInputStream content;
  private long consumed;

  private UnpackedFile(Path path, InputStream file, long maxBytes) throws IOException {
    this.path = path;
    this.maxBytes = maxBytes;
    var raw = new PushbackInputStream(new Unmeasured(file), 4);
    compression = compressionOf(HexFormat.of().formatHex(peek(raw, 4)));
    try {
      unpacked = unpack(raw, compression);
      content = new PushbackInputStream(unpacked, FileHead.BYTES);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Opens a file or a pipe, of which at most {@code maxBytes} may be read after unpacking. */
  public static UnpackedFile open(Path path, long maxBytes) {
    try {
      InputStream file = TextFiles.stream(path);
      try {
        return new UnpackedFile(path, file, maxBytes);
      } catch (IOException | BadInput e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  public Path path() {
    return path;
  }

  /** One of none, gzip and zstd. */
  public String compression() {
    return compression;
  }

  /** Whether the content has ended at bytes that follow a gzip member, but do not start another. */
  public boolean endedEarly() {
    return unpacked instanceof GzipMembers gzip && gzip.endedEarly();
  }

  /** The next few thousand bytes, which stay unread. */
  public byte[] head() {
    try {
      return peek(content, FileHead.BYTES);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
  }

  /** Fills the range, unless the content ends first. */
  @Override
  public int read(byte[] into, int offset, int length) {
    try {
      int count = content.readNBytes(into, offset, length);
      consumed += count;
      if (consumed > maxBytes) {
        throw new BadInput(
            path.toString(),
            String.format(Locale.ROOT, "the content is larger than %,d bytes", maxBytes),
            "Use a part of it.");
      }
      return count == 0 && length > 0 ? -1 : count;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      content.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private BadInput failure(IOException e) {
    if (compression.equals(PLAIN)) {
      return TextFiles.unreadable(path, e);
    }
    String reason = Objects.requireNonNullElse(e.getMessage(), "it ends early");
    return new BadInput(
        path.toString(),
        "the " + compression + " data is damaged or cut short (" + reason + ")",
        "Fetch or compress the file again.");
  }

  private static String compressionOf(String firstBytes) {
    // A binary trace may start with gzip's two bytes, so its method and flags must fit too.
    if (firstBytes.matches("1f8b08[01].")) {
      return "gzip";
    }
    // Parallel zstd starts with a skippable frame.
    return firstBytes.matches("28b52ffd|5.2a4d18") ? "zstd" : PLAIN;
  }

  private InputStream unpack(InputStream raw, String compression) throws IOException {
    return switch (compression) {
      case "gzip" -> new GzipMembers(raw);
      case "zstd" -> Zstd.open(path, raw);
      default -> raw;
    };
  }

  private static byte[] peek(PushbackInputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    in.unread(bytes);
    return bytes;
  }

  /** A pipe cannot say what is left, and gzip looks for a further member only if something is. */
  private static final class Unmeasured extends FilterInputStream {
    Unmeasured(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
