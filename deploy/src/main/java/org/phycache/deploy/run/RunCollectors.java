package org.phycache.deploy.run;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Measurements;
import org.phycache.common.metrics.StabilityJudge;
import org.phycache.user.workload.Workloads;

/** The collectors that observe every run. */
public final class RunCollectors {
  /** Beside those that {@link Measurements} itself needs. */
  private static final List<Function<RunPlan, Collector>> ALL =
      List.of(RequestCollector::new, Fairness::collector);

  private RunCollectors() {}

  public static Measurements measure(RunPlan plan, Consumer<FrameRow> frames) {
    Workloads workloads = new Workloads(plan);
    // A trace has no fixed set of objects whose queues could fill up.
    int objectsPerUser =
        workloads.config().trace().isPresent() ? 0 : workloads.preferences().subset();
    return new Measurements(
        plan,
        Parts.of(plan).inFlight().get(),
        new StabilityJudge(plan, objectsPerUser),
        ALL.stream().map(maker -> maker.apply(plan)).toList(),
        frames);
  }
}
