package org.phycache.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.phycache.deploy.cli.Cli;
import org.phycache.deploy.results.folder.Json;

class ReleasedTest {
  @TempDir Path folder;

  static Stream<Arguments> digests() throws IOException {
    return Released.digests("digests.tsv");
  }

  @ParameterizedTest
  @MethodSource("digests")
  void aReleasedScenarioKeepsItsDigest(String digest, String scenario) {
    assertThat(Runs.run(scenario).digest()).isEqualTo(digest);
  }

  @Test
  void aReleasedRunOpensAndRepeats() throws IOException {
    Path run = Released.copyOf("run", folder);
    String digest =
        Json.parse(Files.readString(run.resolve("summary.json"))).get("digest").asText();

    Cli report = Cli.run("report", run);

    assertThat(report.status()).as(report.err()).isZero();
    assertThat(run.resolve("report.html"))
        .content(UTF_8)
        .contains("A released run", "bs-crash", digest);
    assertThat(Cli.run("run", run.resolve("scenario.conf"), "--json").json().get("digest").asText())
        .isEqualTo(digest);
  }

  @Test
  void aReleasedSweepOpensAndRepeats() throws IOException {
    Path sweep = Released.copyOf("sweep", folder);
    Path again = folder.resolve("again");

    Cli report = Cli.run("report", sweep);
    Cli.run("sweep", sweep.resolve("scenario.conf"), "--out", again);

    assertThat(report.status()).as(report.err()).isZero();
    assertThat(sweep.resolve("report.html"))
        .content(UTF_8)
        .contains("A released sweep")
        .doesNotContain("Incomplete");
    Path released = Released.FOLDER.resolve("sweep");
    List<Map<String, String>> points = Tables.read(released.resolve("results.csv"));
    assertThat(Tables.read(sweep.resolve("results.csv")))
        .zipSatisfy(points, (now, then) -> assertThat(now).containsAllEntriesOf(then));
    assertThat(Tables.read(again.resolve("results.csv")).get(0))
        .containsKeys(points.get(0).keySet().toArray(String[]::new));
    assertThat(Tables.column(again.resolve("runs.csv"), "digest"))
        .hasSize(8)
        .isEqualTo(Tables.column(released.resolve("runs.csv"), "digest"));
  }
}
