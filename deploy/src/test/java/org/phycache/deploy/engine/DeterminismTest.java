package org.phycache.deploy.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Summary;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.StepReports;
import org.phycache.deploy.Runs;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.deploy.plan.Amendment;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.server.radio.Radio;

class DeterminismTest {
  private static final String SHORT = "duration = 12.3 s, warm-up = 1.23 s, cache.size = 5\n";

  /** The campaign varies the step under every other scheme. */
  @ParameterizedTest
  @ValueSource(strings = {"vip", "paper", "predictive", "adaptive", "cooperative", "lru"})
  void theStepSizeChangesNothing(String scheme) {
    String scenario = SHORT + "scheme = " + scheme + "\n";
    Summary byFrame = Runs.run(scenario);

    assertThat(byFrame.chunks().delivered()).isPositive();
    assertThat(Runs.run(scenario + "time.step = 50 slots")).isEqualTo(byFrame);
    assertThat(Runs.run(scenario + "time.step = 1 slot")).isEqualTo(byFrame);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void theNumberOfThreadsChangesNothing(int threads) {
    try (Emulator emulator = new Emulator(threads)) {
      assertThat(Run.toEnd(emulator, Planner.prepare(Scenario.parse(SHORT)), frame -> {}).summary())
          .isEqualTo(Runs.run(SHORT));
    }
  }

  @Test
  void anotherSeedDiffers() {
    assertThat(Runs.run(SHORT + "seed = 2").digest()).isNotEqualTo(Runs.run(SHORT).digest());
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "adaptive", "offline", "lru"})
  void aSchemeLeavesRequestsAndChannelsAsTheyWere(String scheme) {
    Set<Message> vip = inputs("vip");

    assertThat(Runs.run(SHORT + "scheme = " + scheme).digest())
        .isNotEqualTo(Runs.run(SHORT).digest());
    assertThat(vip)
        .hasAtLeastOneElementOfType(ServerMessage.Rates.class)
        .hasAtLeastOneElementOfType(StationMessage.Interests.class);
    assertThat(inputs(scheme)).isEqualTo(vip);
  }

  /** The users' IPs, and the rates of the first ten seconds, in which every frame is busy. */
  private static Set<Message> inputs(String scheme) {
    Set<Message> heard = ConcurrentHashMap.newKeySet();
    try (Emulator emulator = new Emulator(2)) {
      NodeFactory.Wiretap tap =
          (sender, message) -> {
            if (message instanceof StationMessage.Interests
                || (message instanceof ServerMessage.Rates rates && rates.until() <= 5000)) {
              heard.add(message);
            }
            return message;
          };
      Run.toEnd(
          emulator.with(Radio::of, tap),
          Planner.prepare(Scenario.parse(SHORT + "scheme = " + scheme)),
          frame -> {});
    }
    return heard;
  }

  /** Results must repeat across releases and JDKs. Only a corrected model may change this. */
  @Test
  void theDigestIsTheOneOnRecord() {
    assertThat(Runs.run("network.user-offset = 60 m").digest())
        .isEqualTo("9a3ff2e61714838bd034b05326d14c98");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zf-max-weight", "wmmse"})
  void aPrecoderThatUsesWeightsGivesOneResultAtAnyStep(String precoder) {
    String scenario =
        "duration = 2 s, network.cells = 3, radio { user-antennas = 2, bs-antennas = 4, precoder = "
            + precoder
            + " }\n";
    Summary byFrame = Runs.run(scenario);

    assertThat(byFrame.chunks().delivered()).isPositive();
    assertThat(Runs.run(scenario + "time.step = 1 slot")).isEqualTo(byFrame);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme = vip",
        "scheme = paper",
        "scheme = predictive",
        "scheme = adaptive, library.sizes = pareto, backhaul.rate = 15 Mbps",
        "backhaul { latency = 700 ms, collapse = true }"
      })
  void theRecoveringPartsLieDormantWithoutAFault(String settings) {
    String scenario = "duration = 20 s, recovery { timeout = 2 ms, grace = 2 ms }\n" + settings;
    PreparedRun plain = Planner.prepare(Scenario.parse(scenario));
    try (Emulator emulator = new Emulator(2)) {
      for (PreparedRun run :
          List.of(
              plain.with(RunPlan.Trait.WATCHFUL),
              Amendment.fault(plain, 0, "kind = duplicate, probability = 0").run())) {
        Summary summary = Run.toEnd(emulator, run, frame -> {}).summary();
        assertThat(summary.digest()).isEqualTo(Runs.run(scenario).digest());
        assertThat(summary.chunks().retransmitted()).isZero();
      }
    }
  }

  @Test
  void theConductorHearsOnlySumsOfDeliveriesUnlessSomeoneAsks() {
    PreparedRun run =
        Planner.prepare(
            Scenario.parse("duration = 20 s, network.users-per-cell = 3, workload.rate = 4 Mbps"));
    List<Report.OfUser> heard = new ArrayList<>();
    Run.Listener plain =
        new Run.Listener() {
          @Override
          public void onFrame(FrameRow frame) {}

          @Override
          public void onStep(StepReports reports) {
            heard.addAll(reports.users());
          }
        };
    try (Emulator emulator = new Emulator(2)) {
      Summary summed = Run.toEnd(emulator, run, plain).summary();
      assertThat(heard).isEmpty();
      assertThat(Run.toEnd(emulator, run.with(RunPlan.Trait.PASSES_REPORTS_UP), plain).summary())
          .isEqualTo(summed);
      assertThat(heard)
          .anyMatch(user -> user.delivered() > 0)
          .allMatch(user -> user.deliveries().size() == user.delivered());
    }
  }

  @Test
  void neitherPaceNorPayloadsChangeAResult() {
    String scenario = "duration = 6 s, cache.size = 3, workload.subset = 5\n";

    assertThat(Runs.run(scenario + "time.pace = 20")).isEqualTo(Runs.run(scenario));
    for (String scheme : List.of("scheme = lfu", "scheme = offline")) {
      assertThat(Runs.run(scenario + scheme + ", library.payloads = true"))
          .isEqualTo(Runs.run(scenario + scheme));
    }
  }
}
