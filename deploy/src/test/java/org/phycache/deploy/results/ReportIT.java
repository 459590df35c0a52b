package org.phycache.deploy.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phycache.deploy.Jar;
import org.phycache.deploy.cli.Cli;

class ReportIT {
  @TempDir Path folder;

  @Test
  void aJdkThatCannotDrawCostsOnlyThePictures() throws Exception {
    Path out = folder.resolve("out");
    assertThat(run(List.of(), "--out", out).err()).doesNotContain("warning");
    assertThat(out.resolve("cell-map.png")).isNotEmptyFile();

    Cli blind =
        run(
            List.of(
                "--limit-modules",
                "java.base,java.logging,java.management,java.sql,jdk.unsupported"),
            "--out",
            out,
            "--force");

    assertThat(blind.err()).containsOnlyOnce("warning: cannot draw").doesNotContain("\tat ");
    assertThat(out).isDirectoryNotContaining("glob:**.png");
    assertThat(List.of("report.html", "cell-map.csv", "summary.json"))
        .allSatisfy(name -> assertThat(out.resolve(name)).isNotEmptyFile());
  }

  @Test
  void aRunWithoutAFolderLoadsNoReportCode() throws Exception {
    assertThat(run(List.of("-verbose:class")).out())
        .contains("RunCommand")
        .doesNotContain("results.page.Html", "pdfbox", "netty");
  }

  private Cli run(List<String> jvmOptions, Object... flags) throws Exception {
    Object[] arguments =
        Stream.concat(Stream.of("run", "--set", "duration=1s"), Stream.of(flags)).toArray();
    try (Jar jar = new Jar(folder, jvmOptions, arguments)) {
      Cli done = jar.finish();
      assertThat(done.status()).as(done.err()).isZero();
      return done;
    }
  }
}
