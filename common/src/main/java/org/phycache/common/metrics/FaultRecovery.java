package org.phycache.common.metrics;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phycache.common.protocol.StepSums;

/**
 * Finds when the network was back to normal after one fault: when no more chunks were in flight
 * than before it, and the delay that it caused had passed its peak. Users repeat their IPs at
 * growing intervals, so the peak can come seconds after the backlog looks normal.
 */
final class FaultRecovery {
  /** The most that was seen in the frames before a fault. */
  record Normal(long backlog, double meanDelaySeconds, int delaySlots) {
    static final Normal IDLE = new Normal(0, 0, 0);

    Normal with(FrameRow frame, int longestDelaySlots) {
      return new Normal(
          Math.max(backlog, frame.chunks().inFlight()),
          Math.max(meanDelaySeconds, meanDelay(frame)),
          Math.max(delaySlots, longestDelaySlots));
    }
  }

  private final Normal normal;

  /** The first frame end at which the fault was over. Chunks requested before it are old. */
  private final int endSlot;

  private long oldChunks;

  private double peakSeconds;
  private @Nullable FrameRow recovered;

  /** {@code end} is the frame in which the fault ended. */
  FaultRecovery(Normal normal, FrameRow end) {
    this.normal = normal;
    endSlot = end.endSlot();
    peakSeconds = meanDelay(end);
    oldChunks = end.chunks().inFlight();
    recovered = oldChunks <= normal.backlog() ? end : null;
  }

  Normal normal() {
    return normal;
  }

  /** {@code settled} is what arrived or failed in the frame. */
  void add(FrameRow frame, List<StepSums.Settled> settled, int frameSlots) {
    int longestOld = -1;
    for (StepSums.Settled each : settled) {
      if (each.requestFrame() * frameSlots < endSlot) {
        oldChunks -= each.chunks();
        longestOld = Math.max(longestOld, each.longestSlots());
      }
    }
    boolean late =
        longestOld > normal.delaySlots()
            || (longestOld >= 0 && meanDelay(frame) > normal.meanDelaySeconds());

    boolean peak = late && meanDelay(frame) > peakSeconds;
    peakSeconds = peak ? meanDelay(frame) : peakSeconds;
    if (peak || recovered == null) {
      recovered = frame.chunks().inFlight() <= normal.backlog() ? frame : null;
    }
  }

  /** The frame at whose end the network had recovered. Null while the peak may be still to come. */
  @Nullable FrameRow frame() {
    return oldChunks > 0 ? null : recovered;
  }

  private static double meanDelay(FrameRow frame) {
    return Objects.requireNonNullElse(frame.figures().optional(Fields.DELAY), 0.0);
  }
}
