package org.phycache.deploy.study.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.phycache.deploy.results.folder.Text;

/** Times each case in fresh JVMs, so that the times include compilation as a user's do. */
public final class Benchmark {
  /** The command whose start is timed. */
  public static final List<String> SHORT_RUN = List.of("run", "--set", "duration=1s");

  private final ProcessBuilder shortRun;
  private final List<Double> baselines = new ArrayList<>();
  private final List<Double> starts = new ArrayList<>();
  private final Map<Case, List<Measurement>> runs = new LinkedHashMap<>();

  /** {@code shortRun} starts phycache as a user would, with the arguments {@link #SHORT_RUN}. */
  public Benchmark(ProcessBuilder shortRun) {
    this.shortRun = shortRun;
  }

  /** Measures everything once. Rounds make a machine whose speed drifts treat all cases alike. */
  public void round() {
    baselines.add(Baseline.seconds(Case.DEFAULT));
    for (Case each : Case.ALL) {
      runs.computeIfAbsent(each, unused -> new ArrayList<>()).add(Measurement.of(each));
    }
    starts.add(FreshJvm.run(shortRun).seconds());
  }

  /** The medians of the rounds so far. */
  public String table() {
    double baseline = median(baselines, seconds -> seconds);
    double usual = median(requireNonNull(runs.get(Case.DEFAULT)), Measurement::wallSeconds);
    StringBuilder table = new StringBuilder(machine());
    table.append(Text.format(", median of %d fresh JVMs\n\n", baselines.size()));
    table.append(
        Text.format(
            "%-30s%8s%16s%13s%11s%11s%11s%7s\n",
            "case",
            "wall, s",
            "range",
            "x real time",
            "x default",
            "in all, s",
            "live heap",
            "limit"));
    table.append(
        Text.format("%-30s%8.2f%16s\n", "baseline: EJML alone", baseline, range(baselines)));
    runs.forEach((each, measured) -> table.append(row(each, measured, usual)));
    table.append(
        Text.format(
            "\nThe default scenario takes %.2f times the baseline's time.\n", usual / baseline));
    table.append(
        Text.format(
            "phycache %s takes %.2f s in all (%s).\n",
            String.join(" ", SHORT_RUN), median(starts, seconds -> seconds), range(starts)));
    return table.toString();
  }

  static String machine() {
    return Runtime.getRuntime().availableProcessors() + " cores, Java " + Runtime.version();
  }

  private static String row(Case each, List<Measurement> measured, double usualSeconds) {
    double wall = median(measured, Measurement::wallSeconds);
    return Text.format(
        "%-30s%8.2f%16s%13.1f%11.2f%11.2f%8.1f MB%7s\n",
        each.name(),
        wall,
        range(measured.stream().map(Measurement::wallSeconds).toList()),
        measured.get(0).virtualSeconds() / wall,
        wall / usualSeconds,
        median(measured, Measurement::processSeconds),
        median(measured, Measurement::liveBytes) / 1e6,
        each.heap());
  }

  /** Of an even number of values, the larger of the middle two. */
  static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).sorted().toArray()[items.size() / 2];
  }

  static String range(List<Double> seconds) {
    return Text.format("%.2f to %.2f", Collections.min(seconds), Collections.max(seconds));
  }
}
