package org.phycache.deploy.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Summary;
import org.phycache.common.protocol.ComputeRates;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.server.radio.Radio;

class IdleTimeTest {
  private static final Emulator EMULATOR = new Emulator(2);
  private static final String SPARSE =
      "duration = 30 min, workload.rate = 20 kbps, cache.size = 5, library.objects = 100,"
          + " workload.subset = 20\n";

  @AfterAll
  static void stop() {
    EMULATOR.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme = vip",
        "scheme = adaptive",
        "scheme = predictive",
        "scheme = lfu, backhaul.latency = 700 ms",
        "scheme = cooperative, network { cells = 21, cluster-size = 7 }",
        "scheme = lru, hub { rate = 20 Mbps, cache = 4 }, warm-up = 100.1 s, time.step = 50 slots",
        "changes = [{at = 10 min, set.cache.size = 2}, {at = 20 min, set.workload.rate = 40 kbps}]",
        "workload.trace { file = \"examples/requests.csv\", speed = 0.5 }"
      })
  void passingOverIdleFramesChangesNothing(String keys) {
    PreparedRun prepared = Planner.prepare(Scenario.parse(SPARSE + keys));
    List<FrameRow> leaps = new ArrayList<>();
    List<FrameRow> all = new ArrayList<>();
    Summary leaping = Run.toEnd(EMULATOR, prepared, leaps::add).summary();
    try (Run run = new Run(EMULATOR, prepared, all::add)) {
      while (!run.isOver()) {
        run.advanceTo(run.slot() + prepared.scenario().time().frameSlots());
      }

      assertThat(leaping).isEqualTo(run.result().summary());
    }
    assertThat(leaps.size()).isLessThan(all.size() * 2 / 3);
    assertThat(leaps.stream().filter(frame -> !frame.isIdle()))
        .hasSizeGreaterThan(20)
        .containsExactlyElementsOf(all.stream().filter(frame -> !frame.isIdle()).toList());
  }

  @Test
  void noChannelIsDrawnWhileNobodyWaits() {
    AtomicLong drawn = new AtomicLong();
    Host counting =
        EMULATOR.with(
            Radio::of,
            (sender, message) -> {
              if (message instanceof ComputeRates order) {
                drawn.addAndGet(order.until() - order.from());
              }
              return message;
            });
    RunResult result = Run.toEnd(counting, Planner.prepare(Scenario.parse(SPARSE)), frame -> {});

    assertThat(drawn.get())
        .isBetween(250 * result.summary().requests() / 2, 4 * 250 * result.summary().requests());
  }
}
