package org.phycache.deploy.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.phycache.common.config.Scenario;
import org.phycache.deploy.Runs;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.plan.Planner;

class SessionTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("callers", 21));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLiveRunsSummaryIsItsReplays(long seed) {
    RandomCaller.assertReplayIsAlike(Runs.host(), seed, folder);
  }

  @Test
  void aFaultRunsNoSlotAgain() {
    AtomicInteger opened = new AtomicInteger();
    Host counting =
        (run, listener) -> {
          opened.incrementAndGet();
          return Runs.host().open(run, listener);
        };
    try (Session session =
        new Session(counting, Planner.prepare(Scenario.parse("duration = 10 s")), warning -> {})) {
      session.step(4, slots -> done -> {});
      session.driven().fault("kind = backhaul-outage");

      assertThat(session.step(2, slots -> done -> {}).inFlight()).isGreaterThan(100);
      session.driven().endFault(0);
      assertThat(session.run().result().scenario().faults().get(0).until()).isEqualTo(1500);
      assertThat(opened).hasValue(1);
    }
  }
}
