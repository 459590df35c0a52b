package org.phycache.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedPluginsIT {
  @TempDir Path folder;

  static Stream<Arguments> digests() throws IOException {
    return Released.digests("plugin-digests.tsv");
  }

  @ParameterizedTest
  @MethodSource("digests")
  void aReleasedPluginLoadsAndKeepsItsDigest(String digest, String scenario) throws Exception {
    Path file = Files.writeString(folder.resolve("run.conf"), scenario);
    Path plugins = Released.FOLDER.resolve("plugins.jar");
    try (Jar run = new Jar(folder, List.of(), "run", file, "--json", "--plugin", plugins)) {
      assertThat(run.finish().json().get("digest").asText()).isEqualTo(digest);
    }
  }
}
