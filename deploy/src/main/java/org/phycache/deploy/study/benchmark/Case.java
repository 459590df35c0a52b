package org.phycache.deploy.study.benchmark;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Excerpt;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.deploy.plan.Defaults;
import org.phycache.error.BadInput;
import org.phycache.user.workload.Workloads;

/**
 * One scenario of the benchmark.
 *
 * @param heap its limit, as for {@code -Xmx}
 * @param assignments the keys that differ from the defaults
 */
record Case(String name, int jvms, String heap, List<String> assignments) {
  /** The paper's values come first, so that any release does the same work. */
  Case {
    assignments =
        assignments.containsAll(Defaults.OF_THE_PAPER)
            ? assignments
            : with(Defaults.OF_THE_PAPER, assignments.toArray(String[]::new));
  }

  static final Case DEFAULT = new Case("default scenario", 1, "512m", List.of());
  static final Case CELLS_19 = sameDemand(19, "200s");
  static final Case CELLS_61 = sameDemand(61, "30s");
  static final Case TOWN = city(112);
  static final Case CITY = city(1183);

  static final List<Case> ALL =
      List.of(
          DEFAULT,
          new Case("the same on 3 JVMs", 3, "512m", List.of()),
          CELLS_19,
          CELLS_61,
          new Case(
              "1,000,000 objects",
              1,
              "1g",
              List.of("library.objects=1000000", "workload.subset=100000", "cache.size=10000")),
          new Case("ten times the duration", 1, "512m", List.of("duration=10000s")),
          precoder("zf-max-weight", "200s"),
          precoder("wmmse", "30s"),
          manyUsers(
              "7 cells of 10 users",
              "512m",
              "network.user-offset=60m",
              "network.users-per-cell=10",
              "workload.rate=1.325Mbps"),
          manyUsers(
              "7 cells of 1,000 users",
              "512m",
              "network.user-offset=60m",
              "network.users-per-cell=1000",
              "workload.rate=13.25kbps"),
          manyUsers(
              "7 cells of 10 players",
              "512m",
              "network.user-offset=60m",
              "network.users-per-cell=10",
              "workload.model=video",
              "workload.video.rule=fixed",
              "workload.video.ladder=[1325kbps]",
              "workload.video.bitrate=1325kbps",
              "workload.video.pause=0s"),
          manyUsers(
              "343 cells, 30s",
              "2g",
              "network.cells=343",
              "network.cluster-size=7",
              "network.users-per-cell=10",
              "workload.rate=0.8Mbps",
              "scheme=offline",
              "control.modes=dual",
              "duration=30s"),
          twentyOne("in dual mode", "control.modes=dual"),
          twentyOne("with sets of 3", "control.modes=sets"),
          manyUsers(
              "57 sectors, walking, 60s",
              "1g",
              "network.cells=57",
              "network.sectors=3",
              "network.cluster-size=3",
              "network.users-per-cell=10",
              "network.site-distance=500m",
              "network.min-user-distance=35m",
              "network.mobility.model=straight",
              "radio.path-loss=uma",
              "radio.power=46dBm",
              "radio.fading=jakes",
              "radio.csi.age=4ms",
              "workload.rate=1.25Mbps",
              "duration=60s"),
          new Case(
              "the default at 95 % of its capacity", 1, "512m", List.of("workload.rate=32.8Mbps")),
          manyUsers(
              "adaptive, 7 cells of 10 users",
              "512m",
              "network.user-offset=60m",
              "network.users-per-cell=10",
              "workload.rate=1.325Mbps",
              "scheme=adaptive"),
          TOWN,
          CITY,
          new Case(
              "the city, cooperative and warm",
              1,
              CITY.heap(),
              with(
                  CITY.assignments(),
                  "scheme=cooperative",
                  "cache.admission=passing",
                  "cache.start=warm")));

  /** Those with this text in their names. */
  static List<Case> matching(String text) {
    List<Case> found = ALL.stream().filter(each -> each.name().contains(text)).toList();
    if (found.isEmpty()) {
      throw new BadInput(
          "--only",
          "no case has " + Excerpt.of(text) + " in its name",
          "The cases are: " + ALL.stream().map(Case::name).collect(Collectors.joining("; ")) + ".");
    }
    return found;
  }

  Case tenTimesAsLong() {
    double seconds = scenario().time().seconds(scenario().length().slots().orElseThrow());
    return lasting(Math.round(10 * seconds) + "s");
  }

  Case lasting(String duration) {
    return new Case(name, jvms, heap, with(assignments, "duration=" + duration));
  }

  private static List<String> with(List<String> first, String... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toList();
  }

  Scenario scenario() {
    return scenario(assignments);
  }

  static Scenario scenario(List<String> assignments) {
    Settings settings = Settings.defaults();
    for (String assignment : assignments) {
      settings = settings.withAssignment(assignment);
    }
    return ScenarioReader.scenario(settings);
  }

  /** More cells, which share the default's total demand. */
  private static Case sameDemand(int cells, String duration) {
    Scenario usual = scenario(List.of());
    long rate = Math.round(Workloads.meanBitsPerSecond(usual) * usual.cells() / cells);
    return new Case(
        cells + " cells, " + duration,
        1,
        "512m",
        List.of("network.cells=" + cells, "workload.rate=" + rate + "bps", "duration=" + duration));
  }

  private static Case twentyOne(String how, String modes) {
    return manyUsers(
        "21 cells " + how + ", 300s",
        "1g",
        "network.cells=21",
        "network.cluster-size=7",
        "network.users-per-cell=10",
        "workload.rate=1.3Mbps",
        "scheme=offline",
        "duration=300s",
        modes);
  }

  private static Case city(int cells) {
    return manyUsers(
        "city of " + cells + " cells, 60s",
        "4g",
        "network.cells=" + cells,
        "network.cluster-size=7",
        "network.users-per-cell=30",
        "workload.rate=0.25Mbps",
        "duration=60s");
  }

  private static Case manyUsers(String name, String heap, String... assignments) {
    return new Case(
        name,
        1,
        heap,
        Stream.concat(
                Stream.of(
                    "workload.preference=identical", "workload.subset=1000", "workload.skew=0.8"),
                Stream.of(assignments))
            .toList());
  }

  private static Case precoder(String name, String duration) {
    return new Case(
        name + ", " + duration,
        1,
        "512m",
        List.of("radio.precoder=" + name, "duration=" + duration));
  }
}
