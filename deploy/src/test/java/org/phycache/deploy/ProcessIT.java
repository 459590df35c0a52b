package org.phycache.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.deploy.cli.Cli;
import org.phycache.deploy.live.Served;
import org.phycache.deploy.results.folder.ResultFolder;
import org.phycache.deploy.results.folder.ResultKind;

class ProcessIT {
  @TempDir Path folder;

  @Test
  void aSecondSignalStopsARunAtOnceAndLeavesNoFile() throws Exception {
    Path out = folder.resolve("out");
    try (Jar run =
        new Jar(
            folder,
            List.of(),
            (Object[]) ("run --set time.frame=200s --set time.pace=1 --out " + out).split(" "))) {
      Jar.await(() -> Files.exists(out.resolve(".phycache-partial/frames.csv")));
      Jar.await(
          () -> {
            run.process().destroy();
            return run.process().waitFor(100, TimeUnit.MILLISECONDS);
          });

      assertThat(run.finish().status()).isEqualTo(143);
      assertThat(out).doesNotExist();
    }
  }

  @Test
  void aKilledServersRecordingReplaysAndResumes() throws Exception {
    Path out = folder.resolve("served");
    byte[] file = Served.file(folder.resolve("root/a"), 300_000);
    try (Jar serve =
        new Jar(
            folder,
            List.of(),
            "serve",
            "--jvms",
            2,
            "--root",
            folder.resolve("root"),
            "--http",
            "127.0.0.1:0",
            "--set",
            "workload.rate=0bps",
            "--out",
            out)) {
      Pattern address = Pattern.compile("(http://\\S+/u/0/)PATH");
      Jar.await(() -> address.matcher(serve.err()).find());
      try (InputStream body =
          URI.create(
                  address.matcher(serve.err()).results().findFirst().orElseThrow().group(1) + "a")
              .toURL()
              .openStream()) {
        assertThat(body.readAllBytes()).isEqualTo(file);
      }
      Path actions = out.resolve("actions.jsonl");
      Jar.await(() -> Files.exists(actions) && Files.readString(actions).contains("download"));
      String first = Files.readString(actions);
      Jar.await(() -> !Files.readString(actions).equals(first));
      serve.process().destroyForcibly().waitFor();
    }
    Cli.run("run", "--out", out).assertRefused("--force");
    JsonNode replay = Cli.run("run", out.resolve("scenario.conf"), "--json").json();

    assertThat(replay.at("/chunks/delivered").asInt()).isEqualTo(6);
    assertThat(
            Cli.run("run", "--resume", out, "--set", "duration=60s", "--json").json().get("digest"))
        .isEqualTo(replay.get("digest"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"vip", "paper"})
  void overloadInASmallHeapEndsWithAMessage(String scheme) throws Exception {
    try (Jar run =
        new Jar(
            folder,
            List.of("-Xmx96m"),
            "run",
            "--set",
            "workload.rate=2Gbps",
            "--set",
            "scheme=" + scheme)) {
      Cli result = run.finish();

      assertThat(result.status()).isOne();
      assertThat(result.err()).contains("overloaded", "more heap").doesNotContain("OutOfMemory");
    }
  }

  @Test
  void aWriterThatIsRefusedInThisJvmLeavesTheFirstOnesLock() throws Exception {
    Path out = folder.resolve("locked");
    try (ResultFolder first =
        ResultFolder.open(out, ResultKind.RUN, "mine"::equals, false, Set.of())) {
      Files.writeString(first.draft("mine"), "kept");
      Cli.run("run", "--out", out.resolve(".")).assertRefused("another phycache is writing here");
      try (Jar third = new Jar(folder, List.of(), "run", "--out", out)) {
        third.finish().assertRefused("another phycache is writing here");
      }
      first.publish(List.of("mine"));
    }
    assertThat(out.resolve("mine")).hasContent("kept");
  }

  @Test
  void aZstdTraceNamesTheCureWhereTheTempFolderIsOfNoUse() throws Exception {
    List<String> options = List.of("-Djava.io.tmpdir=" + folder.resolve("absent"));
    try (Jar trace =
        new Jar(
            folder,
            options,
            "trace",
            Path.of("src/test/resources/views.csv.zst").toAbsolutePath(),
            "--json")) {
      trace.finish().assertRefused("cannot run from", "-Djava.io.tmpdir=DIR");
    }
  }

  @Test
  void listsOfObjectsThatCannotFitAreRefused() throws Exception {
    try (Jar run =
        new Jar(
            folder,
            List.of("-Xmx512m"),
            (Object[])
                "run --set network.users-per-cell=1000 --set library.objects=200000 --set workload.subset=100000 --set workload.rate=1kbps"
                    .split(" "))) {
      run.finish().assertRefused("workload.subset makes 7000 users keep 2802 MB", "-Xmx6g");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run --json --set duration=1s", "--version", "drive"})
  @EnabledOnOs(OS.LINUX)
  void aFailedWriteToStandardOutputIsAFailure(String arguments) throws Exception {
    Path input = Files.writeString(folder.resolve("in"), "{\"op\": \"observe\"}\n");
    Process process =
        Jar.command(Jar.OWN_JDK, List.of(), (Object[]) arguments.split(" "))
            .redirectInput(input.toFile())
            .redirectOutput(new File("/dev/full"))
            .start();

    assertThat(process.getErrorStream()).asString(UTF_8).contains("standard output: cannot write");
    assertThat(process.waitFor()).isOne();
  }
}
