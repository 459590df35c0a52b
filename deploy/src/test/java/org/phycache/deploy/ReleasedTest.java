package org.phycache.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.api.LiveRun;
import org.phycache.deploy.cli.Cli;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.SummaryJson;

class ReleasedTest {
  @TempDir Path folder;

  static Stream<Arguments> digests() {
    return Released.digests("digests.tsv");
  }

  @ParameterizedTest
  @MethodSource("digests")
  void aReleasedScenarioKeepsItsDigest(Released release, String digest, String scenario) {
    assertThat(Runs.run(scenario).digest()).as(release.version()).isEqualTo(digest);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1.0, run, A released run, bs-crash",
    "0.2.0, run, A released run, backhaul-outage",
    "0.2.0, driven, A released driven run, bs-crash",
    "0.2.0, served, A released served run, partition"
  })
  void aReleasedRunOpensAndRepeats(String version, String name, String title, String fault)
      throws IOException {
    Path run = new Released(version).copyOf(name, folder);
    Path again = folder.resolve("again");
    Map<String, JsonNode> then = summary(run);

    Cli report = Cli.run("report", run);
    Cli repeat = Cli.run("run", run.resolve("scenario.conf"), "--out", again);

    assertThat(report.status()).as(report.err()).isZero();
    assertThat(repeat.status()).as(repeat.err()).isZero();
    assertThat(run.resolve("report.html"))
        .content(UTF_8)
        .contains(title, fault, then.get("digest").asText());
    assertThat(summary(again)).containsKeys(then.keySet().toArray(String[]::new));
    then.keySet().removeIf(field -> field.matches("version|(timing|faults)\\..*"));
    assertThat(summary(again)).containsAllEntriesOf(then);
    for (String table : List.of("frames", "delays", "users", "cells", "handovers", "tracks")) {
      if (Files.exists(run.resolve(table + ".csv"))) {
        assertKeepsColumns(again.resolve(table + ".csv"), run.resolve(table + ".csv"));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("org.phycache.deploy.Released#all")
  void aReleasedSweepOpensAndRepeats(Released release) throws IOException {
    Path sweep = release.copyOf("sweep", folder);
    Path again = folder.resolve("again");

    Cli report = Cli.run("report", sweep);
    Cli.run("sweep", sweep.resolve("scenario.conf"), "--out", again);

    assertThat(report.status()).as(report.err()).isZero();
    assertThat(sweep.resolve("report.html"))
        .content(UTF_8)
        .contains("A released sweep")
        .doesNotContain("Incomplete");
    Path released = release.file("sweep");
    assertThat(Tables.read(sweep.resolve("results.csv")))
        .zipSatisfy(
            Tables.read(released.resolve("results.csv")),
            (now, then) -> assertThat(now).containsAllEntriesOf(then));
    assertKeepsColumns(again.resolve("results.csv"), released.resolve("results.csv"));
    assertThat(Tables.column(again.resolve("runs.csv"), "digest"))
        .hasSize(8)
        .isEqualTo(Tables.column(released.resolve("runs.csv"), "digest"));
  }

  private static Map<String, JsonNode> summary(Path run) throws IOException {
    return SummaryJson.flatten(Json.parse(Files.readString(run.resolve("summary.json"))));
  }

  private static void assertKeepsColumns(Path now, Path then) throws IOException {
    assertThat(Tables.read(now).get(0).keySet())
        .as(then.toString())
        .containsAll(Tables.read(then).get(0).keySet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "driven", "served"})
  void aReleasedFolderGoesOn(String name) {
    try (LiveRun run = LiveRun.resume(Released.SECOND.file(name), "duration = 100 s")) {
      assertThat(run.result().warnings()).noneMatch(warning -> warning.contains("another digest"));
      assertThat(run.step().done()).isFalse();
    }
  }
}
