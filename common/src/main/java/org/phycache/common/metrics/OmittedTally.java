package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.Failure;
import org.phycache.common.protocol.Report;

/** Follows the measured chunks that have no delay: those that wait, and those that failed. */
final class OmittedTally {
  /** A chunk is stranded after this long, or after twice the longest delay if that is less. */
  private static final double STRANDED_SECONDS = 10;

  private final RunPlan plan;
  private final Int2LongOpenHashMap waitingByRequestSlot = new Int2LongOpenHashMap();
  private long failed;

  OmittedTally(RunPlan plan) {
    this.plan = plan;
  }

  void add(Report.OfUser user) {
    user.requests()
        .forEach(request -> change(request.slot(), plan.scenario().library().chunksPerObject()));
    user.deliveries().forEach(delivery -> change(delivery.requestSlot(), -1));
    for (Failure failure : user.failed()) {
      change(failure.requestSlot(), -1);
      failed += failure.requestSlot() >= plan.warmUpSlots() ? 1 : 0;
    }
  }

  Omitted at(int endSlot, @Nullable Delays delays) {
    double limit = delays == null ? STRANDED_SECONDS : Math.min(STRANDED_SECONDS, 2 * delays.max());
    long stranded =
        waitingByRequestSlot.int2LongEntrySet().stream()
            .filter(
                waiting -> plan.scenario().time().seconds(endSlot - waiting.getIntKey()) > limit)
            .mapToLong(waiting -> waiting.getLongValue())
            .sum();
    return new Omitted(failed, stranded);
  }

  private void change(int requestSlot, long chunks) {
    if (requestSlot >= plan.warmUpSlots()
        && waitingByRequestSlot.addTo(requestSlot, chunks) == -chunks) {
      waitingByRequestSlot.remove(requestSlot);
    }
  }
}
