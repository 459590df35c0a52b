package org.phycache.deploy.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phycache.deploy.Jar;
import org.phycache.deploy.cli.Cli;

class SweepIT {
  private static final String SWEEP =
      "duration = 20 s, sweep { replications = 4, vary { scheme = [vip, lfu], cache.size = [2, 20]"
          + " } }\n";

  @TempDir static Path folder;
  private static Path file;
  private static Path unbroken;

  @BeforeAll
  static void sweepWithoutABreak() throws IOException {
    // Paced, so that a sweep is still under way when a process is killed.
    file = Files.writeString(folder.resolve("sweep.conf"), SWEEP + "time.pace = 20");
    Cli.run("sweep", file, "--set", "time.pace=unlimited", "--out", folder.resolve("unbroken"));
    unbroken = folder.resolve("unbroken/results.csv");
  }

  private static void awaitSavedRuns(Path out, int count) throws Exception {
    Jar.await(
        () ->
            Optional.ofNullable(out.resolve("runs").toFile().list())
                    .map(names -> names.length)
                    .orElse(0)
                >= count);
  }

  @Test
  void aKilledSweepResumesToTheSameResults() throws Exception {
    Path out = folder.resolve("resumed");
    try (Jar sweep = new Jar(folder, List.of(), "sweep", file, "--threads", 2, "--out", out)) {
      awaitSavedRuns(out, 6);
      sweep.process().destroyForcibly().waitFor();
    }

    assertThat(Cli.run("sweep", file, "--out", out).err())
        .containsPattern("16 runs, of which ([6-9]|1[0-5]) are done");
    assertThat(out.resolve("results.csv")).hasSameTextualContentAs(unbroken);
  }

  @Test
  void threeJvmsGiveTheSameResultsEvenIfOneDies() throws Exception {
    Path out = folder.resolve("spread");
    try (Jar sweep =
        new Jar(folder, List.of(), "sweep", file, "--jvms", 3, "--threads", 1, "--out", out)) {
      awaitSavedRuns(out, 4);

      sweep.process().children().findFirst().orElseThrow().destroyForcibly();

      assertThat(sweep.finish().status()).as(sweep.err()).isZero();
      assertThat(sweep.err()).contains("JVMs for the sweep: 3", "Its runs will be redone");
    }
    assertThat(out.resolve("results.csv")).hasSameTextualContentAs(unbroken);
  }

  @Test
  void aFewRunsWithHugeSummariesAreSpreadOverAllJvms() throws Exception {
    String faults = "{ kind = duplicate, probability = 0 }\n".repeat(1000);
    Path many =
        Files.writeString(
            folder.resolve("many.conf"),
            "duration = 1 s, sweep.replications = 2, faults = [" + faults + "]");
    Path out = folder.resolve("many");
    try (Jar sweep =
        new Jar(folder, List.of(), "sweep", many, "--jvms", 2, "--threads", 2, "--out", out)) {
      assertThat(sweep.finish().status()).as(sweep.err()).isZero();
      assertThat(sweep.err()).contains("Runs done by each JVM: [1, 1]");
    }
    assertThat(out.resolve("runs").toFile().listFiles())
        .hasSize(2)
        .allMatch(run -> run.length() > 256 * 1024);
  }

  @Test
  void aKilledSearchResumesOnTwoJvmsToTheSameAnswers() throws Exception {
    Path search =
        Files.writeString(
            folder.resolve("search.conf"),
            "duration = 10 s, time.pace = 20, dimension { find = backhaul.rate, between = [5 Mbps,"
                + " 90 Mbps], target = \"on_time_share >= 0.5\", replications = 2 }");
    Path out = folder.resolve("search");
    String unbrokenAnswers =
        Cli.run(
                "dimension",
                search,
                "--set",
                "time.pace=unlimited",
                "--json",
                "--out",
                folder.resolve("whole"))
            .out();
    try (Jar first =
        new Jar(folder, List.of(), "dimension", search, "--threads", 2, "--out", out)) {
      awaitSavedRuns(out, 5);
      first.process().destroyForcibly().waitFor();
    }
    try (Jar second = new Jar(folder, List.of(), "dimension", search, "--jvms", 2, "--out", out)) {
      assertThat(second.finish().status()).as(second.err()).isZero();
      assertThat(second.err()).contains("JVMs for the sweep: 2").doesNotContain("of which 0 are");
    }

    assertThat(out.resolve("answers.json")).content().contains("found").isEqualTo(unbrokenAnswers);
  }
}
