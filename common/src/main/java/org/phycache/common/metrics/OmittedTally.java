package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.Failure;
import org.phycache.common.protocol.Report;

/** Follows the measured chunks that have no delay: those that wait, and those that failed. */
final class OmittedTally implements Collector {
  /** A chunk is stranded after this long, or after twice the longest delay if that is less. */
  private static final double STRANDED_SECONDS = 10;

  private final RunPlan plan;
  private final Int2LongOpenHashMap waitingByRequestSlot = new Int2LongOpenHashMap();
  private final Supplier<@Nullable Delays> delaysSoFar;
  private long failed;
  private int endSlot;

  OmittedTally(RunPlan plan, Supplier<@Nullable Delays> delaysSoFar) {
    this.plan = plan;
    this.delaysSoFar = delaysSoFar;
  }

  @Override
  public void onStep(StepReports reports) {
    endSlot = reports.step().until();
    reports.users().forEach(this::add);
  }

  @Override
  public void report(Sink figures) {
    figures.put("delay_omits.failed", failed);
    figures.put("delay_omits.stranded", omitted().stranded());
  }

  private void add(Report.OfUser user) {
    user.requests().forEach(request -> change(request.slot(), plan.catalog().chunks(request)));
    user.deliveries().forEach(delivery -> change(delivery.requestSlot(), -1));
    for (Failure failure : user.failed()) {
      change(failure.requestSlot(), -1);
      failed += failure.requestSlot() >= plan.warmUpSlots() ? 1 : 0;
    }
  }

  Omitted omitted() {
    Delays delays = delaysSoFar.get();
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
