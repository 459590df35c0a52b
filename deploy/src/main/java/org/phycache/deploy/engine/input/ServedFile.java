package org.phycache.deploy.engine.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import org.phycache.common.metrics.Digest;

/**
 * A file as it was when a client asked for it. After any change it is another version, and so
 * another object.
 *
 * @param place its URI, without links. Empty in a recording, of whose files only the sizes are left
 * @param name its path under the root
 * @param stamp all that the file system tells of its identity and its changes
 */
public record ServedFile(String place, String name, long bytes, long modifiedMillis, String stamp) {
  public static ServedFile of(Path real, String name) throws IOException {
    BasicFileAttributes file =
        Files.readAttributes(real, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (!file.isRegularFile()) {
      throw new IOException("not a regular file");
    }
    // A program can set the time of modification back, but not the time of change.
    Object changed =
        real.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? Files.getAttribute(real, "unix:ctime", LinkOption.NOFOLLOW_LINKS)
            : "";
    return new ServedFile(
        real.toUri().toString(),
        name,
        file.size(),
        file.lastModifiedTime().toMillis(),
        file.fileKey() + " " + file.lastModifiedTime() + " " + changed);
  }

  /** Differs between any two versions. */
  public String tag() {
    return HexFormat.of().formatHex(Digest.sha256().digest(toString().getBytes(UTF_8)), 0, 12);
  }

  /** Whether the file is still this version. */
  public boolean isCurrent() {
    try {
      return equals(of(Path.of(URI.create(place)), name));
    } catch (IOException gone) {
      return false;
    }
  }

  /** Empty if the file is no longer this version once the bytes are read. */
  public byte[] read(long from, int length) {
    // Also before, since opening whatever took the file's place could block.
    if (!isCurrent()) {
      return new byte[0];
    }
    ByteBuffer content = ByteBuffer.allocate(length);
    try (FileChannel file =
        FileChannel.open(Path.of(URI.create(place)), LinkOption.NOFOLLOW_LINKS)) {
      for (int read = 0; read >= 0 && content.hasRemaining(); ) {
        read = file.read(content, from + content.position());
      }
    } catch (IOException gone) {
      // The client hears of it when the empty chunk reaches its user.
      return new byte[0];
    }
    return !content.hasRemaining() && isCurrent() ? content.array() : new byte[0];
  }
}
