package org.phycache.deploy.engine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;
import org.phycache.deploy.engine.clock.WallClock;
import org.phycache.deploy.engine.host.Failures;

/** Holds a run to its scenario's pace, if it has one, and tells how long it took. */
final class Pacer {
  private final Timing time;
  private final WallClock clock;
  private long startNanos;
  private int unpacedUntil;

  Pacer(Timing time) {
    this.time = time;
    clock =
        new WallClock(
            time.seconds(1),
            time.pace().orElse(Double.POSITIVE_INFINITY),
            Double.POSITIVE_INFINITY,
            System::nanoTime,
            warning -> {});
  }

  void startAt(int slot) {
    startNanos = System.nanoTime();
    clock.anchor(slot);
  }

  void hurryUntil(int slot) {
    unpacedUntil = slot;
  }

  void advance(Attempts run, int goal) {
    if (run.position().slot() < unpacedUntil) {
      run.moveTo(Math.min(goal, unpacedUntil));
      clock.anchor(run.position().slot());
    }
    while (time.pace().isPresent() && run.position().slot() < goal && !run.isOver()) {
      run.moveTo(Math.min(goal, (run.position().slot() / time.stepSlots() + 1) * time.stepSlots()));
      clock.reached(run.position().slot());
      long nanos = (long) (clock.secondsUntil(run.position().slot()) * 1e9);
      Failures.await(
          CompletableFuture.runAsync(
              () -> {},
              CompletableFuture.delayedExecutor(nanos, TimeUnit.NANOSECONDS, Runnable::run)));
    }
    run.moveTo(goal);
  }

  double wallSeconds() {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }

  /** Null without a pace. */
  @Nullable Double maxLagSeconds() {
    return time.pace().isPresent() ? clock.maxLagSeconds() : null;
  }
}
