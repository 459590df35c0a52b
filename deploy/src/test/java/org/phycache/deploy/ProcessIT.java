package org.phycache.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.deploy.cli.Cli;
import org.phycache.deploy.results.folder.ResultFolder;
import org.phycache.deploy.results.folder.ResultKind;

class ProcessIT {
  @TempDir Path folder;

  @Test
  void anInterruptedRunLeavesNoFile() throws Exception {
    Path out = folder.resolve("out");
    try (Jar run = new Jar(folder, List.of(), "run", "--set", "duration=10d", "--out", out)) {
      Path draft = out.resolve(".phycache-partial/frames.csv");
      Jar.await(() -> Files.exists(draft) && Files.size(draft) > 0);

      run.process().destroy();

      assertThat(run.finish().out()).isEmpty();
      assertThat(out).doesNotExist();
    }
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
    try (ResultFolder first = ResultFolder.open(out, ResultKind.RUN, List.of())) {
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
  void aZstdTraceIsReadWhereTheTempFolderIsOfNoUse() throws Exception {
    List<String> options =
        List.of("-Djava.io.tmpdir=" + folder.resolve("absent"), "-Duser.home=" + folder);
    try (Jar trace =
        new Jar(folder, options, "trace", Released.FIRST.file("traces/views.csv.zst"), "--json")) {
      assertThat(trace.finish().json().get("requests").asInt()).isEqualTo(24);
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
