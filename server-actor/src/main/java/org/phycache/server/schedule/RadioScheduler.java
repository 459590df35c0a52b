package org.phycache.server.schedule;

import java.util.ArrayList;
import java.util.List;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Mode;
import org.phycache.common.packet.Ready;
import org.phycache.common.packet.Route;
import org.phycache.common.time.Step;

/** Turns the base stations' ready reports into grants, slot by slot. */
public final class RadioScheduler {
  /** One step's grants, in order of time, and how many of its slots were in CoMP mode. */
  public record Schedule(List<Grant> grants, int compSlots) {}

  private final RadioPolicy policy;
  private final Readiness readiness;
  private final ReadyQueues comp;
  private final ReadyQueues coordinated;
  private final long[] bits;

  public RadioScheduler(int cells, long chunkBits, RadioPolicy policy) {
    this.policy = policy;
    readiness = new Readiness(cells);
    comp = new ReadyQueues(cells, chunkBits);
    coordinated = new ReadyQueues(cells, chunkBits);
    bits = new long[cells];
  }

  /** Announces a chunk that base stations will report. */
  public void expect(Route route) {
    readiness.expect(route);
  }

  public void add(Ready ready) {
    readiness.add(ready);
  }

  /** Schedules a step. All reports from that step must have been added. */
  public Schedule schedule(Step step) {
    List<Grant> grants = new ArrayList<>();
    int compSlots = 0;
    for (int slot = step.from(); slot < step.until(); slot++) {
      for (Route route = readiness.poll(slot); route != null; route = readiness.poll(slot)) {
        queuesOf(route.mode()).add(route);
      }
      Mode mode = policy.choose(slot, comp.lengths(), coordinated.lengths(), bits);
      compSlots += mode == Mode.COMP ? 1 : 0;
      queuesOf(mode).serve(slot, bits, grants);
    }
    return new Schedule(grants, compSlots);
  }

  private ReadyQueues queuesOf(Mode mode) {
    return mode == Mode.COMP ? comp : coordinated;
  }
}
