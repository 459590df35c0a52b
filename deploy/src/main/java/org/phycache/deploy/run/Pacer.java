package org.phycache.deploy.run;

import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;

/** Ties virtual time to the wall clock. A step starts when its first slot is due. */
final class Pacer {
  private final Timing time;
  private final LongSupplier nanoTime;
  private OptionalLong startNanos = OptionalLong.empty();
  private double maxLagSeconds;
  private int furthestSlot;

  Pacer(Timing time, LongSupplier nanoTime) {
    this.time = time;
    this.nanoTime = nanoTime;
  }

  /** Starts the wall clock, unless it runs already: a replay must catch up with it. */
  void start() {
    startNanos = OptionalLong.of(startNanos.orElseGet(nanoTime));
  }

  double elapsedSeconds() {
    return (double) (nanoTime.getAsLong() - startNanos.orElseThrow()) / 1e9;
  }

  /** Notes that every slot before {@code slot} is done, and returns the seconds until it is due. */
  double reached(int slot) {
    if (time.pace().isEmpty()) {
      return 0;
    }
    double early = time.seconds(slot) / time.pace().getAsDouble() - elapsedSeconds();
    if (slot > furthestSlot) {
      furthestSlot = slot;
      maxLagSeconds = Math.max(maxLagSeconds, -early);
    }
    return Math.max(0, early);
  }

  @Nullable Double maxLagSeconds() {
    return time.pace().isPresent() ? maxLagSeconds : null;
  }
}
