package org.phycache.common.metrics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Fault;
import org.phycache.common.config.Timing;
import org.phycache.common.packet.Delivery;

/**
 * Measures the network before, during and after one fault. The times before and after stop short of
 * other faults, so that no fault is blamed for another's delays.
 */
final class FaultWatch implements Collector {
  /** How far "before" and "after" reach. */
  private static final int MARGIN_SECONDS = 30;

  /** Delay sums for the three phases. */
  private static final class PhaseTally {
    private final long[] slots = new long[3];
    private final long[] chunks = new long[3];

    void add(int phase, Delivery delivery) {
      slots[phase] += delivery.delaySlots();
      chunks[phase]++;
    }

    @Nullable Double mean(int phase, Timing time) {
      return chunks[phase] == 0 ? null : time.seconds((double) slots[phase] / chunks[phase]);
    }

    FaultOutcome.Phases phases(Timing time) {
      return new FaultOutcome.Phases(mean(0, time), mean(1, time), mean(2, time));
    }
  }

  private final Fault fault;
  private final Timing time;

  private final long margin;
  private final PhaseTally all = new PhaseTally();
  private final PhaseTally others = new PhaseTally();
  private final boolean sawBefore;
  private final List<FaultWatch> neighbours = new ArrayList<>();
  private long beforeFrom;

  /** Where the next fault starts, or a slot that no run reaches. */
  private long nextStart = Long.MAX_VALUE;

  private FaultRecovery.Normal normal = FaultRecovery.Normal.IDLE;
  private int longestInFrame;
  private ChunkCounts atStart;
  private ChunkCounts latest;
  private int watchedUntil;
  private @Nullable FaultRecovery recovery;

  /**
   * A watch that starts after slot 0 has missed the time before, and says nothing that needs it.
   */
  FaultWatch(Fault fault, Timing time, int firstSlot, ChunkCounts chunks) {
    this.fault = fault;
    this.time = time;
    sawBefore = firstSlot == 0;
    atStart = chunks;
    latest = chunks;
    margin = time.slotsCovering(MARGIN_SECONDS);
    beforeFrom = sawBefore ? Math.max(0, fault.from() - margin) : fault.from();
  }

  /** Takes note of another fault of the run. */
  void meet(FaultWatch watch) {
    neighbours.add(watch);
    Fault other = watch.fault;
    if (other.from() < fault.from()) {
      beforeFrom =
          Math.max(beforeFrom, other.until() <= fault.from() ? other.until() : other.from());
    } else if (other.from() >= fault.until()) {
      nextStart = Math.min(nextStart, other.from());
    }
  }

  @Override
  public void onStep(StepReports reports) {
    if (recovery != null && isWatching()) {
      reports.users().forEach(recovery::add);
    }
  }

  @Override
  public void onDelivery(Delivery delivery, int cell) {
    longestInFrame = Math.max(longestInFrame, delivery.delaySlots());
    int slot = delivery.requestSlot();
    int phase = slot < fault.from() ? 0 : slot < fault.until() ? 1 : 2;
    if (slot >= beforeFrom && slot < afterUntil() && (phase < 2 || delivery.slot() < nextStart)) {
      all.add(phase, delivery);
      if (!fault.strikes(delivery.chunk().user(), cell)) {
        others.add(phase, delivery);
      }
    }
  }

  @Override
  public void onFrame(FrameRow frame) {
    if (!isWatching()) {
      return;
    }
    watchedUntil = frame.endSlot();
    latest = frame.chunks();
    if (watchedUntil <= fault.from()) {
      atStart = latest;
      normal = watchedUntil > fault.from() - margin ? normal.with(frame, longestInFrame) : normal;
      longestInFrame = 0;
    } else if (recovery != null) {
      recovery.add(frame);
    } else if (sawBefore && watchedUntil >= fault.until()) {
      // The time before is no guide if the network was still getting over an earlier fault.
      normal =
          neighbours.stream()
              .filter(
                  earlier ->
                      earlier.fault.from() > 0
                          && earlier.sawBefore
                          && earlier.recovery != null
                          && earlier.disturbed(fault.from() - margin, fault.from()))
              .min(Comparator.comparingInt(earlier -> earlier.fault.from()))
              .map(earlier -> earlier.normal)
              .orElse(normal);
      recovery = new FaultRecovery(normal, frame);
    }
  }

  FaultOutcome outcome() {
    FrameRow recovered = recovered();
    ChunkCounts atEnd = recovered == null ? latest : recovered.chunks();
    return new FaultOutcome(
        fault,
        all.phases(time),
        others.phases(time),
        sawBefore && beforeFrom > Math.max(0, fault.from() - margin)
            ? time.seconds((double) (fault.from() - beforeFrom))
            : null,
        nextStart < fault.until() + margin
            ? time.seconds((double) (nextStart - fault.until()))
            : null,
        neighbours.stream()
            .filter(this::mixesWith)
            .map(other -> other.fault.index())
            .sorted()
            .toList(),
        recovered == null ? null : time.seconds(recovered.endSlot() - fault.until()),
        atEnd.retransmitted() - atStart.retransmitted(),
        atEnd.failed() - atStart.failed());
  }

  private long afterUntil() {
    return Math.min(fault.until() + margin, nextStart);
  }

  private @Nullable FrameRow recovered() {
    return recovery == null ? null : recovery.frame();
  }

  private boolean isWatching() {
    return watchedUntil < nextStart && recovered() == null;
  }

  /** Whether this fault, or what it left behind, was felt in some of these slots. */
  private boolean disturbed(long from, long until) {
    FrameRow recovered = recovered();
    return fault.from() < until && from < (recovered == null ? nextStart : recovered.endSlot());
  }

  /** A fault that lasts through all three phases weighs on them alike, and so does not count. */
  private boolean mixesWith(FaultWatch other) {
    boolean steady =
        other.fault.from() <= beforeFrom
            && other.fault.from() < fault.from()
            && other.fault.until()
                >= (fault.until() == Integer.MAX_VALUE ? fault.until() : afterUntil());
    return !steady
        && ((other.fault.from() < fault.until() && other.fault.until() > fault.from())
            || other.disturbed(beforeFrom, fault.from()));
  }
}
