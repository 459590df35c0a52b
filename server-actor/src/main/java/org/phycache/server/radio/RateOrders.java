package org.phycache.server.radio;

import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.ComputeRates;
import org.phycache.common.protocol.Post;
import org.phycache.common.state.Wiring;
import org.phycache.common.time.Step;

/**
 * Asks the channel workers for the rates of busy steps. The longer a cluster has been busy, the
 * further ahead it asks, so that it seldom waits and hardly a channel is drawn in vain. A restored
 * controller just asks again.
 */
@Wiring
final class RateOrders {
  private static final int BLOCK_SLOTS = 250;

  /** Blocks ordered ahead per worker, so that a worker always has its next one waiting. */
  private static final int BLOCKS_AHEAD = 3;

  private final int maxSlots;
  private final int workers;
  private int ordered;
  private int busyFrom;

  RateOrders(RunPlan plan, int workers) {
    maxSlots = plan.maxSlots();
    this.workers = workers;
  }

  void order(Step step, double power, Post post) {
    ordered = Math.max(ordered, step.from() / BLOCK_SLOTS);
    long ahead = Math.min((step.from() - busyFrom) / 2, BLOCKS_AHEAD * workers * BLOCK_SLOTS);
    for (; (long) ordered * BLOCK_SLOTS < Math.min(maxSlots, step.until() + ahead); ordered++) {
      int from = ordered * BLOCK_SLOTS;
      post.send(
          new ComputeRates(ordered % workers, from, Math.min(maxSlots, from + BLOCK_SLOTS), power));
    }
  }

  void skip(Step idle) {
    busyFrom = idle.until();
  }

  /** What has been ordered is of no more use. */
  void cancel() {
    ordered = 0;
  }
}
