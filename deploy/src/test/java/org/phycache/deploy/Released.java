package org.phycache.deploy;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** What release 0.1.0 made. */
final class Released {
  static final Path FOLDER = Path.of("src/test/resources/released/0.1.0").toAbsolutePath();

  private Released() {}

  /** Each line of a table, as a digest and a scenario whose trace can be found from anywhere. */
  static Stream<Arguments> digests(String table) throws IOException {
    String traces = ConfigUtil.quoteString(FOLDER + "/") + "\"traces/";
    return Files.readAllLines(FOLDER.resolve(table)).stream()
        .map(
            line ->
                Arguments.of(
                    line.substring(0, 32), line.substring(33).replace("\"traces/", traces)));
  }

  static Path copyOf(String name, Path parent) throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, parent.resolve(FOLDER.relativize(file)));
      }
    }
    return parent.resolve(name);
  }
}
