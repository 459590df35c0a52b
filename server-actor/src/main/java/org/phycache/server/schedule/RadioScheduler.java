package org.phycache.server.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Route;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;

/** Grants the radio to the chunks that the ledger has ready, slot by slot. */
public final class RadioScheduler {
  /** One step's grants, in order of time, and how many of its slots served a CoMP buffer. */
  public record Schedule(List<Grant> grants, int compSlots) {}

  private final RadioPolicy policy;
  private final Ledger ledger;
  private final Consumer<Route> onGranted;
  private final ReadyQueues comp;
  private final ReadyQueues coordinated;
  private final long[] bits;

  public RadioScheduler(
      int cells, long chunkBits, RadioPolicy policy, Ledger ledger, Consumer<Route> onGranted) {
    this.policy = policy;
    this.ledger = ledger;
    this.onGranted = onGranted.andThen(route -> ledger.close(route.ticket()));
    comp = new ReadyQueues(cells, chunkBits);
    coordinated = new ReadyQueues(cells, chunkBits);
    bits = new long[cells];
  }

  /** Schedules a step. The ledger must have all reports from that step. */
  public Schedule schedule(Step step) {
    List<Grant> grants = new ArrayList<>();
    int compSlots = 0;
    for (int slot = step.from(); slot < step.until(); slot++) {
      for (Route route = ledger.poll(slot); route != null; route = ledger.poll(slot)) {
        queuesOf(route.mode()).add(route);
      }
      Mode mode = policy.choose(slot, comp.lengths(), coordinated.lengths(), bits);
      boolean served = queuesOf(mode).serve(slot, bits, grants, onGranted);
      compSlots += served && mode == Mode.COMP ? 1 : 0;
    }
    return new Schedule(grants, compSlots);
  }

  /** Fills the queues again from the ledger, after ready chunks were demoted or cancelled there. */
  public void rebuild() {
    comp.clear();
    coordinated.clear();
    ledger.requeueAll();
  }

  private ReadyQueues queuesOf(Mode mode) {
    return mode == Mode.COMP ? comp : coordinated;
  }
}
