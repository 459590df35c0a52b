package org.phycache.deploy.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.Scenario;
import org.phycache.deploy.Runs;

class PaceTest {
  private final AtomicLong nanos = new AtomicLong();
  private final Pacer pacer = new Pacer(Scenario.parse("time.pace = 2").time(), nanos::get);

  @Test
  void anEarlyStepWaitsAndALateOneIsLag() {
    pacer.start();
    nanos.set(50_000_000);
    assertThat(pacer.reached(250)).isCloseTo(0.2, within(1e-9));

    nanos.set(800_000_000);
    assertThat(pacer.reached(500)).isZero();
    assertThat(pacer.reached(1000)).isCloseTo(0.2, within(1e-9));
    assertThat(pacer.maxLagSeconds()).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void aReplayLagsOnlyWhereItBreaksNewGround() {
    pacer.start();
    pacer.reached(5000);
    nanos.set(6_000_000_000L);

    pacer.start();
    pacer.reached(250);
    pacer.reached(5500);

    assertThat(pacer.maxLagSeconds()).isCloseTo(0.5, within(1e-9));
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
