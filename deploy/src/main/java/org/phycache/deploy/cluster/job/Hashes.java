package org.phycache.deploy.cluster.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.phycache.common.metrics.Digest;
import org.phycache.common.text.FileSet;
import org.phycache.error.BadInput;

/** Short SHA-256 hashes, by which a change is noticed. */
final class Hashes {
  private static final int BYTES = 10;

  private Hashes() {}

  static String of(String text) {
    return HexFormat.of().formatHex(Digest.sha256().digest(text.getBytes(UTF_8)), 0, BYTES);
  }

  static String of(List<Path> trace) {
    MessageDigest digest = Digest.sha256();
    try (OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
      for (Path file : FileSet.list(trace)) {
        Files.copy(file, sink);
      }
    } catch (IOException e) {
      throw new BadInput(
          trace.get(0).toString(),
          "cannot read this trace",
          "Every worker of a sweep needs it at this path.");
    }
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }
}
