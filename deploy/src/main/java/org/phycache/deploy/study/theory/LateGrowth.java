package org.phycache.deploy.study.theory;

import java.util.function.Consumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.settings.Keys;

/** How fast a run's backlog still rises after its first half, which is left to the slow start. */
final class LateGrowth implements Consumer<FrameRow> {
  private static final int MIN_FRAMES = 100;

  private final int slots;
  private final int frameSlots;
  private int slot;
  private final double[] backlog = new double[2];
  private final double[] requested = new double[2];
  private final int[] frames = new int[2];

  LateGrowth(Scenario scenario) {
    frameSlots = scenario.time().frameSlots();
    slots = scenario.length().slots().orElseThrow();
    if (slots < MIN_FRAMES * scenario.time().frameSlots()) {
      throw scenario
          .setting(Keys.DURATION)
          .badValue("is too short to show growth", "Give " + MIN_FRAMES + " frames or more.");
    }
  }

  @Override
  public void accept(FrameRow frame) {
    // One row may stand for many idle frames.
    while (slot < frame.endSlot()) {
      slot = Math.min(frame.endSlot(), slot + frameSlots);
      int quarter = (int) ((slot - 1L) * 4 / slots) - 2;
      if (quarter >= 0) {
        backlog[quarter] += (double) frame.chunks().inFlight();
        requested[quarter] += (double) frame.chunks().requested();
        frames[quarter]++;
      }
    }
  }

  /** The rise from the third quarter to the fourth, as a share of what was requested meanwhile. */
  double share() {
    return rise(requested) > 0 ? rise(backlog) / rise(requested) : 0;
  }

  private double rise(double[] sums) {
    return sums[1] / frames[1] - sums[0] / frames[0];
  }
}
