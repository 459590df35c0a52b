package org.phycache.deploy.cli;

import java.util.concurrent.Callable;
import org.phycache.deploy.benchmark.Benchmark;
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

  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    new Benchmark(Flags.within("--repeats", repeats, 1, 100), terminal::printResult).run();
    return Main.DONE;
  }
}
