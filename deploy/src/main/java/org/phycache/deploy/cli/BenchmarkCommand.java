package org.phycache.deploy.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.phycache.deploy.engine.host.ChildJvm;
import org.phycache.deploy.study.benchmark.Benchmark;
import org.phycache.deploy.study.benchmark.StageCosts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache benchmark}. */
@Command(name = "benchmark", description = "Measure speed and memory on this machine.")
final class BenchmarkCommand implements Callable<Integer> {
  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Runs of each case, of which the median is shown. Default: 3.")
  private int repeats = 3;

  @Option(names = "--stages", description = "Measure the CPU time of each kind of actor instead.")
  private boolean stages;

  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    Flags.within("--repeats", repeats, 1, 100);
    terminal.printResult(stages ? StageCosts.table() : speeds());
    return Main.DONE;
  }

  private String speeds() {
    Benchmark benchmark = new Benchmark(shortRun());
    for (int round = 1; round <= repeats; round++) {
      terminal.note("Round " + round + " of " + repeats + ". Each takes a few minutes.");
      benchmark.round();
    }
    return benchmark.table();
  }

  /** Through the script that started this JVM, if one did. */
  private static ProcessBuilder shortRun() {
    String launcher = System.getProperty("phycache.launcher");
    return launcher == null
        ? ChildJvm.of(Main.class, List.of(), Benchmark.SHORT_RUN)
        : new ProcessBuilder(
            Stream.concat(Stream.of("sh", launcher), Benchmark.SHORT_RUN.stream()).toList());
  }
}
