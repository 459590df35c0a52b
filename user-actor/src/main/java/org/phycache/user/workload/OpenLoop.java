package org.phycache.user.workload;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.time.Step;
import org.phycache.model.Request;
import org.phycache.plugin.workload.Workload;
import org.phycache.user.client.Client;

/** A client whose requests do not depend on how the earlier ones fared. */
record OpenLoop(Workload workload, int user) implements Client {
  @Override
  public List<Request> requests(Step step, boolean down) {
    return workload.requests(step.from(), step.until());
  }

  @Override
  public int quietUntil() {
    return workload.quietUntil();
  }

  @Override
  public void replan(RunPlan plan, int slot) {
    if (workload instanceof Paced paced) {
      paced.setRate(slot, Workloads.requestsPerSlot(plan, user));
    }
  }

  /** A workload whose rate follows {@code workload.rate}. */
  interface Paced extends Workload {
    /** From {@code slot} on, before which all requests have been made. */
    void setRate(int slot, double requestsPerSlot);
  }
}
