package org.phycache.deploy.cluster.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.phycache.common.metrics.Digest;
import org.phycache.error.BadInput;

/** Short SHA-256 hashes, by which a change is noticed. */
final class Hashes {
  private static final int BYTES = 10;

  private Hashes() {}

  static String of(String text) {
    return HexFormat.of().formatHex(Digest.sha256().digest(text.getBytes(UTF_8)), 0, BYTES);
  }

  static String of(Path file) {
    MessageDigest digest = Digest.sha256();
    try (OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
      Files.copy(file, sink);
    } catch (IOException e) {
      throw new BadInput(
          file.toString(),
          "cannot read this trace",
          "Every worker of a sweep needs it at this path.");
    }
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }
}
