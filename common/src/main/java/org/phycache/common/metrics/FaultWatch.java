package org.phycache.common.metrics;

import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Fault;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.Delivery;

/** Measures the network before, during and after one fault. */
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
  private final Topology topology;
  private final long margin;
  private final PhaseTally all = new PhaseTally();
  private final PhaseTally others = new PhaseTally();
  private long normalBacklog;
  private final boolean sawBefore;
  private ChunkCounts atStart;
  private ChunkCounts atRecovery;
  private @Nullable Double recoverySeconds;

  /**
   * A watch that starts after slot 0 has missed the time before, and says nothing that needs it.
   */
  FaultWatch(Fault fault, RunPlan plan, int firstSlot, ChunkCounts chunks) {
    sawBefore = firstSlot == 0;
    atStart = chunks;
    atRecovery = chunks;
    this.fault = fault;
    time = plan.scenario().time();
    topology = plan.topology();
    margin = time.slotsCovering(MARGIN_SECONDS);
  }

  @Override
  public void onDelivery(Delivery delivery) {
    int slot = delivery.requestSlot();
    if (slot >= fault.from() - (sawBefore ? margin : 0) && slot < fault.until() + margin) {
      int phase = slot < fault.from() ? 0 : slot < fault.until() ? 1 : 2;
      all.add(phase, delivery);
      if (!fault.strikes(delivery.chunk().user(), topology.cellOf(delivery.chunk().user()))) {
        others.add(phase, delivery);
      }
    }
  }

  @Override
  public void onFrame(FrameRow frame) {
    int slot = frame.endSlot();
    ChunkCounts chunks = frame.chunks();
    if (recoverySeconds != null) {
      return;
    }
    atRecovery = chunks;
    if (slot <= fault.from()) {
      atStart = chunks;
      normalBacklog = slot > fault.from() - margin ? Math.max(normalBacklog, chunks.inFlight()) : 0;
    } else if (sawBefore && slot >= fault.until() && chunks.inFlight() <= normalBacklog) {
      recoverySeconds = time.seconds(slot - fault.until());
    }
  }

  FaultOutcome outcome() {
    return new FaultOutcome(
        fault,
        all.phases(time),
        others.phases(time),
        recoverySeconds,
        atRecovery.retransmitted() - atStart.retransmitted(),
        atRecovery.failed() - atStart.failed());
  }
}
