package org.phycache.deploy.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phycache.error.BadInput;

/**
 * Opens users' text files, however they were saved.
 *
 * <p>A byte-order mark decides the encoding. Without one, the file is UTF-16 if its zero bytes say
 * so, UTF-8 if it is valid as such, and otherwise windows-1252. A file that is missing, unreadable,
 * binary or still compressed is a {@link BadInput}.
 */
public final class TextFiles {
  /** A whole file, with every line ending in LF, and the character set that it was read in. */
  public record Text(String content, String charset) {
    /** Whether the bytes could be in another code page just as well. */
    public boolean isGuessed() {
      return !charset.startsWith("UTF-") && !charset.startsWith("x-UTF-");
    }
  }

  private TextFiles() {}

  /** Reads a file of at most {@code maxBytes}. Seen whole, it may also prove to be GBK or cp932. */
  public static Text readSmall(Path file, int maxBytes) {
    try (InputStream in = stream(file)) {
      byte[] bytes = in.readNBytes(maxBytes);
      if (in.read() >= 0) {
        throw new BadInput(
            file.toString(),
            String.format(Locale.ROOT, "the file is larger than %,d bytes", maxBytes),
            "Check that this is the right file.");
      }
      var content = new ByteArrayInputStream(bytes);
      TextLines lines =
          decode(
              file.toString(),
              content,
              CodePages.doubleByte(bytes).orElse(null),
              maxBytes,
              "Save the file as UTF-8.");
      var text = new StringBuilder();
      for (String line = lines.next(); line != null; line = lines.next()) {
        text.append(line).append('\n');
      }
      return new Text(text.toString(), lines.charsetName());
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /**
   * Streams a file of any size, or a pipe.
   *
   * @param charset the encoding of a file without a byte-order mark, or null to detect it
   * @param charsetKey the setting that gives {@code charset}, for messages
   */
  public static TextLines open(
      UnpackedFile file, @Nullable Charset charset, String charsetKey, int maxLineChars) {
    String cure = "Save the file as UTF-8, or set " + charsetKey + " to its encoding.";
    try {
      return decode(file.name(), file, charset, maxLineChars, cure);
    } catch (IOException e) {
      throw unreadable(file.name(), e);
    }
  }

  static InputStream stream(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInput(file.toString(), "this is a directory", "Name a file.");
    }
    return Files.newInputStream(file);
  }

  private static TextLines decode(
      String file, InputStream in, @Nullable Charset given, int maxLineChars, String encodingCure)
      throws IOException {
    byte[] start = in.readNBytes(FileHead.BYTES);
    var head = new FileHead(start);
    // Plain "UTF-16" names no byte order, so the content is asked first.
    Optional<Charset> charset =
        head.marked()
            .or(() -> Optional.ofNullable(given).filter(named -> !named.equals(UTF_16)))
            .or(head::unmarkedUtf16)
            .or(() -> Optional.ofNullable(given));
    head.requireText(file, charset.orElse(ISO_8859_1));
    var whole = new PushbackInputStream(in, FileHead.BYTES);
    whole.unread(start);
    return new TextLines(file, whole, charset.orElse(null), maxLineChars, encodingCure);
  }

  static BadInput unreadable(String place, IOException e) {
    if (e instanceof NoSuchFileException) {
      return new BadInput(place, "no such file", "Check the path.");
    }
    if (e instanceof AccessDeniedException) {
      return new BadInput(place, "permission denied", "Make the file readable.");
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return new BadInput(place, "cannot read the file (" + reason + ")", "Check the path.");
  }
}
