package org.phycache.deploy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.api.Emulation;
import org.phycache.api.Result;
import org.phycache.common.metrics.Omitted;
import org.phycache.common.metrics.Summary;
import org.phycache.deploy.Runs;
import org.phycache.deploy.Tables;

/** Runs whose figures would mislead, if they were taken naively. */
class HonestFiguresTest {
  private static final String STRANDING =
      "scheme = paper, duration = 100 s, workload.rate = 0.5 Mbps\n";

  @TempDir Path folder;

  @Test
  void aNetworkThatFailsEveryChunkIsNotStable() {
    Result run =
        Emulation.defaults()
            .set(
                "faults = [{ kind = radio-loss, probability = 1 }], recovery { retries = 0, timeout"
                    + " = 2 ms }, time.frame = 100 ms, workload.rate = 5 Mbps, duration = 60 s")
            .run();

    assertThat(run.stable()).hasValue(false);
    assertThat(run.number("delay_omits.failed").orElseThrow())
        .isBetween(3000.0, (double) run.chunks().failed());
    assertThat(run.toString()).contains("chunks keep failing");
  }

  @Test
  void strandedChunksAreNamedInTheTableAndTheReport() throws IOException {
    Path trace = Files.writeString(folder.resolve("t.csv"), "time,user,object\n0,a,x\n");
    Result run =
        Emulation.defaults().set("scheme", "paper").trace(trace).runInto(folder.resolve("out"));

    String words = "leave out " + run.chunks().inFlight() + " stranded chunks";
    assertThat(run.chunks().inFlight()).isPositive();
    assertThat(run.toString()).contains(words);
    assertThat(folder.resolve("out/report.html")).content(UTF_8).contains(words);
  }

  @Test
  void chunksThatAreMerelyUnderWayAreNotStranded() {
    Summary run = Runs.run("duration = 60 s");

    assertThat(run.chunks().inFlight()).isPositive();
    assertThat(run.omitted()).isEqualTo(new Omitted(0, 0));
  }

  @Test
  void aSweepMarksTheDelaysThatLeaveChunksOut() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.conf"),
            STRANDING + "sweep { replications = 1, vary.scheme = [vip, paper] }");
    Cli sweep = Cli.run("sweep", file, "--out", folder.resolve("out"));

    assertThat(sweep.out().lines().filter(line -> line.contains("*")))
        .singleElement()
        .asString()
        .startsWith("paper");
    assertThat(sweep.err()).contains("leaves out failed or stranded chunks");
    assertThat(Tables.column(folder.resolve("out/delay-mean.csv"), "omits_chunks"))
        .containsExactly("false", "true");
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains("Delays that are too low");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vip", "paper"})
  void idleTimeAfterATraceDilutesNoRate(String scheme) {
    String trace = "workload.trace.file = \"examples/requests.csv\", scheme = " + scheme;
    Summary own = Runs.run(trace);
    Summary idle = Runs.run(trace + ", duration = 600 s");

    assertThat(idle.figures()).isEqualTo(own.figures());
    assertThat(idle.server()).isEqualTo(own.server());
    assertThat(idle.users()).isEqualTo(own.users());
    assertThat(idle.figures().backhaulUtilization()).isGreaterThan(0.4);
  }

  @Test
  void aSlotThatServesNoBufferIsNotCoMP() {
    assertThat(Runs.run(STRANDING).server().compSlotShare()).isLessThan(0.02);
    assertThat(Runs.run(STRANDING + "workload.rate = 0 bps").server().compSlotShare()).isZero();
  }
}
