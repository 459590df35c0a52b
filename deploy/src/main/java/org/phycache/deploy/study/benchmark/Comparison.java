package org.phycache.deploy.study.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.Text;
import org.phycache.error.RunFailed;

/**
 * Runs each case with this build and with another in turn, as a user would, and gives the ratios of
 * their times. Pairs make a machine whose speed drifts treat both alike.
 */
public final class Comparison {
  private static final int BAD_INPUT = 2;

  private record Timed(double slotsSeconds, double processSeconds, String digest) {}

  private record Pair(Timed own, Timed other) {}

  private final List<String> own;
  private final List<String> other;
  private final Map<Case, List<Pair>> pairs = new LinkedHashMap<>();

  private final List<String> refused = new ArrayList<>();

  /** Each build is given as the command that starts it. */
  public Comparison(List<String> own, List<String> other, String only) {
    this.own = own;
    this.other = other;

    // A launcher may have to build first.
    Stream.of(own, other)
        .forEach(build -> time(build, new Case("", 1, "512m", List.of("duration=1s"))));
    Case.matching(only)
        .forEach(
            each -> {
              if (accepts(other, each)) {
                pairs.put(each, new ArrayList<>());
              } else {
                refused.add(each.name());
              }
            });
  }

  /** The builds take turns in going first. */
  public void round() {
    pairs.forEach(
        (each, done) -> {
          boolean ownFirst = done.size() % 2 == 0;
          Timed first = time(ownFirst ? own : other, each);
          Timed second = time(ownFirst ? other : own, each);
          done.add(ownFirst ? new Pair(first, second) : new Pair(second, first));
        });
  }

  public String table() {
    List<List<String>> rows = new ArrayList<>();
    pairs.forEach(
        (each, done) ->
            rows.add(
                List.of(
                    each.name(),
                    Text.format("%.2f", Benchmark.median(done, pair -> pair.own().slotsSeconds())),
                    Text.format(
                        "%.2f", Benchmark.median(done, pair -> pair.other().slotsSeconds())),
                    ratio(done, Timed::slotsSeconds),
                    ratio(done, Timed::processSeconds),
                    done.stream()
                            .allMatch(pair -> pair.own().digest().equals(pair.other().digest()))
                        ? "same"
                        : "DIFFERENT")));
    return Benchmark.machine()
        + ". A ratio is this build's time over the other's: the median of the pairs, and their"
        + " range.\n\n"
        + Text.table(
            List.of("case", "this, s", "other, s", "first slot to last", "whole process", "digest"),
            rows)
        + refused.stream()
            .map(name -> "The other build refuses the case: " + name + "\n")
            .collect(Collectors.joining());
  }

  private static String ratio(List<Pair> done, ToDoubleFunction<Timed> seconds) {
    List<Double> ratios =
        done.stream()
            .map(pair -> seconds.applyAsDouble(pair.own()) / seconds.applyAsDouble(pair.other()))
            .toList();
    return Text.format(
        "%.2f (%s)", Benchmark.median(ratios, ratio -> ratio), Benchmark.range(ratios));
  }

  /** An older build lacks some keys. */
  private static boolean accepts(List<String> build, Case scenario) {
    ProcessBuilder process =
        command(
            build,
            new Case(
                "",
                1,
                scenario.heap(),
                Stream.concat(scenario.assignments().stream(), Stream.of("duration=1s")).toList()));
    try {
      return process
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          != BAD_INPUT;
    } catch (IOException e) {
      throw new RunFailed("Cannot start " + build.get(0) + ": " + e.getMessage());
    }
  }

  private static ProcessBuilder command(List<String> build, Case scenario) {
    List<String> command = new ArrayList<>(build);
    command.addAll(List.of("run", "--json", "--jvms=" + scenario.jvms()));
    scenario.assignments().forEach(assignment -> command.add("--set=" + assignment));
    ProcessBuilder process = new ProcessBuilder(command);
    process
        .environment()
        .merge("JAVA_OPTS", "-Xmx" + scenario.heap(), (given, heap) -> heap + " " + given);
    return process;
  }

  private static Timed time(List<String> build, Case scenario) {
    FreshJvm.Outcome outcome = FreshJvm.run(command(build, scenario));
    try {
      JsonNode summary = Json.parse(outcome.output());
      return new Timed(
          summary.requiredAt("/timing/wall_s").asDouble(),
          outcome.seconds(),
          summary.required("digest").asText());
    } catch (IOException | IllegalArgumentException e) {
      throw new RunFailed(
          String.join(" ", build) + " printed no summary. Name a build of phycache.");
    }
  }
}
