package org.phycache.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.phycache.deploy.cli.Cli;

/** Runs classes that were compiled against a release. */
class ReleasedProgramsIT {
  @TempDir Path folder;

  static Stream<Arguments> digests() {
    return Released.digests("plugin-digests.tsv");
  }

  @ParameterizedTest
  @MethodSource("digests")
  void aReleasedPluginLoadsAndKeepsItsDigest(Released release, String digest, String scenario)
      throws Exception {
    Path file = Files.writeString(folder.resolve("run.conf"), scenario);
    Path plugins = release.file("plugins.jar");

    try (Jar run = new Jar(folder, List.of(), "run", file, "--json", "--plugin", plugins)) {
      assertThat(run.finish().json().get("digest").asText()).isEqualTo(digest);
    }
  }

  @Test
  void aReleasedJavaProgramPrintsWhatItDid() throws Exception {
    List<String> jars = new ArrayList<>(List.of(System.getProperty("phycache.jar")));
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> jar.matches(".*akka-[a-z-]*testkit.*"))
        .forEach(jars::add);
    jars.add(Released.SECOND.file("plugins.jar").toString());
    List<String> command = new ArrayList<>(List.of(Jar.OWN_JDK.resolve("bin/java").toString()));
    command.addAll(Jar.QUICK_START);
    command.addAll(
        List.of(
            "-cp", String.join(File.pathSeparator, jars), "released.Program", folder.toString()));

    try (Jar program = new Jar(folder, new ProcessBuilder(command))) {
      Cli outcome = program.finish();

      assertThat(outcome.out().lines())
          .as(outcome.err())
          .containsExactlyElementsOf(Released.SECOND.lines("program-java.txt"));
    }
  }
}
