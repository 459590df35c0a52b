package org.phycache.deploy;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** What one release made. */
record Released(String version) {
  static final Released FIRST = new Released("0.1.0");
  static final Released SECOND = new Released("0.2.0");

  static Stream<Released> all() {
    return Stream.of(FIRST, SECOND);
  }

  /** Each line of a table in every release: the release, a digest and a scenario. */
  static Stream<Arguments> digests(String table) {
    return all()
        .flatMap(
            release ->
                release.lines(table).stream()
                    .map(
                        line ->
                            Arguments.of(
                                release,
                                line.substring(0, 32),
                                release.withItsFiles(line.substring(33)))));
  }

  Path file(String name) {
    return Path.of("src/test/resources/released", version, name).toAbsolutePath();
  }

  List<String> lines(String name) {
    try {
      return Files.readAllLines(file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path copyOf(String name, Path parent) throws IOException {
    try (Stream<Path> files = Files.walk(file(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, parent.resolve(file("").relativize(file)));
      }
    }
    return parent.resolve(name);
  }

  private String withItsFiles(String scenario) {
    return scenario.replace("\"traces/", ConfigUtil.quoteString(file("") + "/") + "\"traces/");
  }
}
