package org.phycache.deploy.engine.clock;

import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.phycache.common.config.Timing;

/** Says which slot is due, at a pace that may change. */
public final class WallClock {

  private static final long WARNING_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final double slotSeconds;
  private final LongSupplier nanoTime;
  private final Consumer<String> warnings;
  private final double slipSeconds;
  private double pace;
  private boolean paused;
  private long anchorNanos;
  private double anchorSlot;
  private double slippedSeconds;
  private double maxLagSeconds;
  private OptionalLong lastSlip = OptionalLong.empty();
  private OptionalLong lastWarning = OptionalLong.empty();

  /**
   * {@code pace} is in virtual seconds per second, and may be infinite. A run that falls more than
   * {@code slipSeconds} behind is not made to catch up.
   */
  public WallClock(
      double slotSeconds,
      double pace,
      double slipSeconds,
      LongSupplier nanoTime,
      Consumer<String> warnings) {
    this.slotSeconds = slotSeconds;
    this.pace = pace;
    this.slipSeconds = slipSeconds;
    this.nanoTime = nanoTime;
    this.warnings = warnings;
  }

  /** Makes {@code slot} start now. */
  public void anchor(double slot) {
    anchorSlot = slot;
    anchorNanos = nanoTime.getAsLong();
  }

  public void set(double newPace, boolean pause, int slot) {
    pace = newPace;
    paused = pause;
    anchor(slot);
  }

  public double pace() {
    return pace;
  }

  public boolean isPaused() {
    return paused;
  }

  /** The slot that the wall clock is in. At an unlimited pace, that is the next to be run. */
  public int now(int nextSlot) {
    return paused || Double.isInfinite(pace)
        ? nextSlot
        : (int) Math.max(nextSlot, anchorSlot + elapsedSeconds() * pace / slotSeconds);
  }

  /** How many slots pass in so much time on the wall, and at least one. */
  public int slotsIn(double seconds) {
    return (int) Math.max(1, Math.min(Timing.MAX_SLOTS, seconds * pace / slotSeconds));
  }

  /** Negative if the slot should have started. */
  public double secondsUntil(int slot) {
    return paused
        ? Double.POSITIVE_INFINITY
        : (slot - anchorSlot) * slotSeconds / pace - elapsedSeconds();
  }

  /** Notes that the slots before this one have been run. */
  public void reached(int slot) {
    double lag = Double.isInfinite(pace) ? 0 : -secondsUntil(slot);
    maxLagSeconds = Math.max(maxLagSeconds, slippedSeconds + lag);
    if (lag > slipSeconds) {
      slippedSeconds += lag;
      anchor(slot);
      lastSlip = OptionalLong.of(anchorNanos);
      if (!isRecent(lastWarning)) {
        lastWarning = lastSlip;
        warnings.accept(
            String.format(
                Locale.ROOT,
                "The run cannot keep up with the clock, and has lost %.1f s so far. Clients wait"
                    + " longer than the model says. Lower time.pace or the load.",
                slippedSeconds));
      }
    }
  }

  public boolean isSlipping() {
    return isRecent(lastSlip);
  }

  public double maxLagSeconds() {
    return maxLagSeconds;
  }

  private boolean isRecent(OptionalLong nanos) {
    return nanos.isPresent() && nanoTime.getAsLong() - nanos.getAsLong() < WARNING_NANOS;
  }

  private double elapsedSeconds() {
    return (double) (nanoTime.getAsLong() - anchorNanos) / 1e9;
  }
}
