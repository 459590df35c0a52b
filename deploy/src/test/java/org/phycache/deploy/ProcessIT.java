package org.phycache.deploy;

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
    try (Jar run = new Jar(folder, List.of("-Xmx96m"), "run", "--set", "workload.rate=2Gbps", "--set", "scheme=" + scheme)) {
      Cli result = run.finish();

      assertThat(result.status()).isOne();
      assertThat(result.err()).contains("overloaded", "more heap").doesNotContain("OutOfMemory");
    }
  }
}
