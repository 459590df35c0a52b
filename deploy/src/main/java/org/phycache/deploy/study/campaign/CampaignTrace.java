package org.phycache.deploy.study.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The trace that a campaign's links may follow, as a file that lasts as long as this JVM. */
final class CampaignTrace {
  static final Path FILE = write();

  private CampaignTrace() {}

  private static Path write() {
    try {
      Path file = Files.createTempFile("phycache-link-", ".txt");
      file.toFile().deleteOnExit();
      return Files.writeString(file, "0 8\n0.73 0\n1.2 60\n1.51 2\n2.4 15\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
