package org.phycache.deploy.measure;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Measurements;
import org.phycache.common.metrics.video.VideoWatch;
import org.phycache.deploy.plan.Planner;
import org.phycache.user.workload.Workloads;

/** The collectors that observe every run. */
public final class RunCollectors {
  /** What the figures of plug-ins start with in a summary. */
  public static final String PREFIX = "collectors.";

  /** Beside those that {@link Measurements} itself needs. */
  private static final List<Function<PlanView, Collector>> ALL =
      List.of(Starvation::new, Occupancy::new, Energy::new);

  private RunCollectors() {}

  public static Measurements measure(
      PlanView planView, Optional<VideoWatch> video, Consumer<FrameRow> frames) {
    RunPlan plan = planView.plan();
    Workloads workloads = new Workloads(plan);
    // A trace has no fixed set of objects whose queues could fill up.
    int objectsPerUser =
        workloads.scenario().hasTrace() || video.isPresent() ? 0 : workloads.preferences().subset();
    return new Measurements(
        planView,
        objectsPerUser,
        Stream.concat(
                Stream.concat(ALL.stream().map(maker -> maker.apply(planView)), video.stream()),
                Planner.collectors(plan.scenario()).stream()
                    .map(plugin -> new PluginCollector(plugin, plan)))
            .toList(),
        frames);
  }
}
