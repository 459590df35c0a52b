package org.phycache.deploy.engine.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WallClockTest {
  private final AtomicLong nanos = new AtomicLong();
  private final List<String> warnings = new ArrayList<>();
  private final WallClock clock = new WallClock(0.002, 2, 0.5, nanos::get, warnings::add);

  @Test
  void aPauseIsNotMadeUpFor() {
    nanos.addAndGet(1_000_000_000);
    assertThat(clock.now(0)).isEqualTo(1000);
    clock.set(2, true, 1000);
    nanos.addAndGet(5_000_000_000L);
    assertThat(clock.now(1000)).isEqualTo(1000);
    clock.set(0.5, false, 1000);
    assertThat(clock.secondsUntil(1250)).isEqualTo(1);
  }

  @Test
  void aRunThatFallsBehindSaysSoOnceAndDoesNotRush() {
    for (int slot = 100; slot <= 200; slot += 100) {
      nanos.addAndGet(1_100_000_000);
      clock.reached(slot);
      assertThat(clock.now(slot)).isEqualTo(slot);
    }
    assertThat(warnings).singleElement().asString().contains("cannot keep up", "1.0 s");
    assertThat(clock.maxLagSeconds()).isCloseTo(2, within(1e-9));
    assertThat(clock.isSlipping()).isTrue();
  }

  @Test
  void withoutSlippingALateRunCatchesUp() {
    WallClock strict = new WallClock(0.002, 2, Double.POSITIVE_INFINITY, nanos::get, warnings::add);
    nanos.set(1_500_000_000);
    strict.reached(500);

    assertThat(strict.maxLagSeconds()).isCloseTo(1, within(1e-9));
    assertThat(strict.secondsUntil(1750)).isCloseTo(0.25, within(1e-9));
    assertThat(warnings).isEmpty();
  }
}
