package org.phycache.deploy.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.phycache.deploy.output.Text;

/** Runs each case in fresh JVMs, so that the times include compilation as a user's do. */
public final class Benchmark {
  private record Case(String name, int jvms, String heap, List<String> settings) {}

  private static final List<Case> CASES =
      List.of(
          new Case("default scenario", 1, "512m", List.of()),
          new Case("the same on 3 JVMs", 3, "512m", List.of()),
          new Case(
              "zf-max-weight, 200 s",
              1,
              "512m",
              List.of("radio.precoder=zf-max-weight", "duration=200s")),
          new Case("wmmse, 30 s", 1, "512m", List.of("radio.precoder=wmmse", "duration=30s")),
          new Case("ten times the duration", 1, "512m", List.of("duration=10000s")));

  private final int repeats;
  private final Consumer<String> out;

  public Benchmark(int repeats, Consumer<String> out) {
    this.repeats = repeats;
    this.out = out;
  }

  public void run() {
    out.accept(
        Text.format(
            "%d cores, Java %s, median of %d fresh JVMs\n\n%-28s%8s%13s%12s%10s\n",
            Runtime.getRuntime().availableProcessors(),
            Runtime.version(),
            repeats,
            "case",
            "wall, s",
            "x real time",
            "live heap",
            "max heap"));
    for (Case each : CASES) {
      List<Measurement> runs = new ArrayList<>();
      while (runs.size() < repeats) {
        runs.add(Measurement.inFreshJvm(each.jvms(), each.heap(), each.settings()));
      }
      runs.sort(Comparator.comparingDouble(Measurement::wallSeconds));
      Measurement median = runs.get(repeats / 2);
      out.accept(
          Text.format(
              "%-28s%8.2f%13.0f%9.1f MB%10s\n",
              each.name(),
              median.wallSeconds(),
              median.virtualSeconds() / median.wallSeconds(),
              median.liveBytes() / 1e6,
              each.heap()));
    }
  }
}
