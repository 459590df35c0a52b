package org.phycache.deploy.study.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.phycache.common.config.Scenario;
import org.phycache.deploy.engine.host.ChildJvm;
import org.phycache.error.RunFailed;

/** Takes one measurement in a process of its own. */
final class FreshJvm {
  /** What the process printed, and how long it lived. */
  record Outcome(String output, double seconds) {
    double[] numbers() {
      // The JVM's own logs also go to stdout, so only the marked line counts.
      String line = output.lines().filter(each -> each.startsWith(MARK)).findFirst().orElseThrow();
      return Stream.of(line.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray();
    }
  }

  private static final String MARK = "measured";

  private FreshJvm() {}

  /** Runs {@code main}, which must end by calling {@link #answer}. */
  static Outcome run(Class<?> main, Case scenario) {
    List<String> arguments = new ArrayList<>(List.of(String.valueOf(scenario.jvms())));
    arguments.addAll(scenario.assignments());
    return run(ChildJvm.of(main, List.of("-Xmx" + scenario.heap()), arguments));
  }

  static Outcome run(ProcessBuilder command) {
    try {
      long start = System.nanoTime();
      Process child = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String output = new String(child.getInputStream().readAllBytes(), UTF_8);
      if (child.onExit().join().exitValue() != 0) {
        throw new RunFailed("The benchmark's run failed: " + String.join(" ", command.command()));
      }
      return new Outcome(output, (double) (System.nanoTime() - start) / 1e9);
    } catch (IOException e) {
      throw new RunFailed("Cannot start a JVM: " + e.getMessage());
    }
  }

  /** In the fresh JVM: how many JVMs its arguments ask for. */
  static int jvms(String[] arguments) {
    return Integer.parseInt(arguments[0]);
  }

  /** In the fresh JVM: the scenario that its arguments stand for. */
  static Scenario scenario(String[] arguments) {
    return Case.scenario(List.of(arguments).subList(1, arguments.length));
  }

  /** In the fresh JVM: hands over the result. */
  static void answer(double... numbers) {
    System.out.println(
        DoubleStream.of(numbers)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" ", MARK + " ", "")));
  }
}
