package org.phycache.deploy.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.api.Emulation;
import org.phycache.api.LiveRun;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.Fields;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Summary;
import org.phycache.deploy.Runs;
import org.phycache.deploy.plan.Planner;
import org.phycache.error.BadInput;
import org.phycache.server.placement.Placements;

class ChangesTest {
  private static final String SMALL =
      "duration = 40 s, warm-up = 0 s, time { slot = 10 ms }, cache.size = 10, control.price = 0,"
          + " workload.subset = 30, cache { start = empty, admission = fetch }\n";
  private static final List<String> NETWORKS =
      List.of(
          "scheme = vip\n",
          "scheme = offline\n",
          "scheme = adaptive, network { cells = 9, cluster-size = 3, users-per-cell = 2 },"
              + " workload.rate = 3 Mbps\n");

  private static String change(int seconds, String keys) {
    return "changes = [{ at = %d s, set { %s } }]\n".formatted(seconds, keys);
  }

  private static double mean(
      List<FrameRow> frames, int from, int until, ToDoubleFunction<FrameRow> figure) {
    return frames.subList(2 * from, 2 * until).stream().mapToDouble(figure).average().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "backhaul.rate = 20 Mbps",
        "cache.size = 25",
        "workload.rate = 2 Mbps",
        "control.placement = lfu",
        "radio.power = 20 dBm"
      })
  void aChangeAtTheStartEqualsSettingTheKey(String keys) {
    for (String network : NETWORKS) {
      String base = SMALL + network + "duration = 5 s\n";
      Summary set = Runs.run(base + keys);

      assertThat(Runs.run(base + change(0, keys))).isEqualTo(set);
      try (LiveRun run = Emulation.defaults().set(base).open()) {
        run.set(keys);
        run.step(10);
        assertThat(run.result().digest()).isEqualTo(set.digest());
      }
    }
  }

  @Test
  void aChangeToThePresentValueChangesNothing() {
    for (String network : NETWORKS) {
      String base = SMALL + network + "duration = 10 s, workload.rate = 3 Mbps\n";
      String same =
          "backhaul.rate = 30000 kbps, cache.size = 10 MB, workload.rate = 3000 kbps, radio.power ="
              + " 1 W, control.placement = "
              + Placements.name(Scenario.parse(base));

      assertThat(Runs.run(base + change(4, same))).isEqualTo(Runs.run(base));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "radio.precoder = zf-max-weight",
        "radio.serve = backlogged, workload.rate = 60 Mbps",
        "network { cells = 9, cluster-size = 3 }, radio.interference = full, workload.rate = 60"
            + " Mbps",
        "network.mobility.model = straight, workload.rate = 60 Mbps"
      })
  void afterAChangeOfPowerTheRadioIsThatOfARunWithThatPower(String network) {
    String base = SMALL + "duration = 10 s, control.modes = single\n" + network + "\n";
    ToDoubleFunction<FrameRow> rate = frame -> frame.figures().number(Fields.COORDINATED_MBPS);
    List<FrameRow> changed = Runs.frames(base + change(4, "radio.power = 0 dBm"));

    assertThat(mean(changed, 4, 10, rate))
        .isLessThan(0.8 * mean(changed, 1, 4, rate))
        .isCloseTo(
            mean(Runs.frames(base + "radio.power = 0 dBm"), 4, 10, rate),
            withinPercentage(network.contains("Mbps") ? 10 : 0.001));
  }

  @Test
  void theLoadAndTheLinksFollowTheirChanges() {
    List<FrameRow> frames =
        Runs.frames(
            SMALL
                + """
                scheme = none, control.modes = single, workload.rate = 0 bps, library.object-size = 50 kB
                changes = [{ at = 5 s, set.workload.rate = 8 Mbps }, { at = 20 s, set.workload.rate = 4 Mbps }, { at = 30 s, set.backhaul.rate = 10 Mbps }]
                """);
    ToDoubleFunction<FrameRow> use = frame -> frame.figures().number(Fields.BACKHAUL_USE);

    assertThat(mean(frames, 0, 5, use)).isZero();
    assertThat(mean(frames, 6, 20, use)).isCloseTo(8.0 / 30, withinPercentage(10));
    assertThat(mean(frames, 21, 30, use)).isCloseTo(4.0 / 30, withinPercentage(10));
    assertThat(mean(frames, 31, 40, use)).isCloseTo(4.0 / 10, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vip",
        "lfu",
        "lru",
        "random",
        "gdsf",
        "adaptive",
        "predictive",
        "offline",
        "offline-blind"
      })
  void aCacheShrinksGrowsAndIsInherited(String policy) {
    try (LiveRun run =
        Emulation.defaults()
            .set(SMALL + "duration = 100 s, control.placement = " + policy)
            .open()) {
      List<Integer> full = run.step(60).cells().get(0).cache();
      List<Integer> shrunk = run.set("cache.size", "3").cells().get(0).cache();
      assertThat(full).hasSize(10).containsAll(shrunk);
      assertThat(shrunk).hasSize(3);

      run.set("cache.size", "6");
      List<Integer> grown = run.step(60).cells().get(0).cache();
      assertThat(grown).hasSize(6);

      run.set("control.placement", "none");
      assertThat(run.step(10).cells().get(0).cache()).isEqualTo(grown);
    }
  }

  @Test
  void offlineTakesOverAndEndsWithItsOwnObjects() {
    try (LiveRun run = Emulation.defaults().set(SMALL + "scheme = lru").open();
        LiveRun offline = Emulation.defaults().set(SMALL + "scheme = offline").open()) {
      run.step(20);
      run.set("control.placement", "offline");

      assertThat(run.step(60).cells().get(0).cache())
          .isEqualTo(offline.observe().cells().get(0).cache());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          changes = [{ at = 1 s, set.seed = 2 }]                 | seed cannot be changed in mid-run
          changes = [{ at = 1 s, set.cache.size = -1 }]          | cache.size = "-1" is negative
          changes = [{ at = 1 s, set.control.placement = lfru }] | is not known
          changes = [{ at = 1 s, set.radio.power = loud }]       | radio.power
          changes = [{ at = 1 s, set.workload.rate = 9 Tbps }]   | workload.rate puts more than
          changes = [{ at = 1 s, cache.size = 2 }]               | is not a key of a change
          changes = [{ set.cache.size = 2 }]                     | changes.0 has no at
          changes = [{ at = 1 s, set {} }]                       | names no key
          changes = [{ at = 1 s, set.workload.rate = 1 Mbps }], workload.trace.file = examples/requests.csv | since a trace makes the requests
          """)
  void whatCannotChangeIsRefusedByName(String keys, String message) {
    assertThatThrownBy(() -> Planner.prepare(Scenario.parse(keys)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
