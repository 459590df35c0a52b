package org.phycache.deploy.input.text;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.phycache.error.BadInput;

/** The content of a file that may be compressed, read once. Every failure is a {@link BadInput}. */
public final class UnpackedFile extends InputStream {
  private static final String PLAIN = "none";

  private static final int SIGNATURE_BYTES = 10;
  private static final int MAX_XZ_WINDOW_KIB = 1 << 20;

  /** How many bytes several files may still unpack to, together. */
  public static final class Allowance {
    private final long most;
    private long used;

    public Allowance(long most) {
      this.most = most;
    }
  }

  private final String name;
  private final String compression;
  private final Allowance allowance;

  private final PushbackInputStream content;

  /** Closing this closes {@code file}. */
  UnpackedFile(String name, InputStream file, Allowance allowance) throws IOException {
    this.name = name;
    this.allowance = allowance;
    var raw = new PushbackInputStream(new Unmeasured(file), SIGNATURE_BYTES);
    compression = compressionOf(HexFormat.of().formatHex(peek(raw, SIGNATURE_BYTES)));
    try {
      content = new PushbackInputStream(unpack(raw, compression), FileHead.BYTES);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Opens a file or a pipe. */
  static UnpackedFile open(Path path, Allowance allowance) {
    try {
      InputStream file = TextFiles.stream(path);
      try {
        return new UnpackedFile(path.toString(), file, allowance);
      } catch (IOException | BadInput e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(path.toString(), e);
    }
  }

  /** What messages call it. */
  public String name() {
    return name;
  }

  /** One of none, gzip, zstd, xz and bzip2. */
  public String compression() {
    return compression;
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
      allowance.used += count;
      if (allowance.used > allowance.most) {
        throw new BadInput(
            name,
            String.format(Locale.ROOT, "the content is larger than %,d bytes", allowance.most),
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
      return TextFiles.unreadable(name, e);
    }
    String reason = Objects.requireNonNullElse(e.getMessage(), "it ends early");
    return new BadInput(
        name,
        "the " + compression + " data is damaged or cut short (" + reason + ")",
        "Fetch or compress the file again.");
  }

  private static String compressionOf(String firstBytes) {
    // A binary trace may start with gzip's two bytes, so its method and flags must fit too.
    if (firstBytes.matches("1f8b08[01].*")) {
      return "gzip";
    }
    if (firstBytes.matches("425a683.(314159265359|177245385090)")) {
      return "bzip2";
    }
    if (firstBytes.startsWith("fd377a585a00")) {
      return "xz";
    }
    // Parallel zstd starts with a skippable frame.
    return firstBytes.matches("(28b52ffd|5.2a4d18).*") ? "zstd" : PLAIN;
  }

  private InputStream unpack(InputStream raw, String compression) throws IOException {
    return switch (compression) {
      case "gzip" ->
          GzipCompressorInputStream.builder()
              .setInputStream(raw)
              .setDecompressConcatenated(true)
              .get();
      case "zstd" -> Zstd.open(name, raw);
      case "xz" ->
          XZCompressorInputStream.builder()
              .setInputStream(new BufferedInputStream(raw))
              .setDecompressConcatenated(true)
              .setMemoryLimitKiB(MAX_XZ_WINDOW_KIB)
              .get();
      case "bzip2" -> new BZip2CompressorInputStream(new BufferedInputStream(raw), true);
      default -> raw;
    };
  }

  private static byte[] peek(PushbackInputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    in.unread(bytes);
    return bytes;
  }

  /** Buffered streams ask what is left, and a pipe cannot say. */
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
