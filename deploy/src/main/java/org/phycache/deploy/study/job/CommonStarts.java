package org.phycache.deploy.study.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.settings.ScenarioText;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.checkpoint.Checkpoint;
import org.phycache.deploy.engine.host.Failures;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.Past;
import org.phycache.deploy.plan.PreparedRun;

/** Runs once what jobs have in common before their faults and changes differ. */
public final class CommonStarts {
  /** Jobs come seed by seed, and those with one start close together. */
  private static final int KEPT = 8;

  private final Map<List<Object>, CompletableFuture<Optional<Checkpoint>>> starts =
      new LinkedHashMap<>();

  /** What is equal in scenarios that may have a common start. */
  public static String family(Scenario scenario) {
    return ScenarioText.render(
        scenario.opening().settings().without("name").without("faults").without("changes"));
  }

  /**
   * Up to a frame before the first fault or change in which scenarios of one family differ. 0 if a
   * policy reads future requests.
   */
  public static int commonSlots(List<Scenario> family) {
    Scenario first = family.get(0);

    if (family.size() < 2
        || family.stream()
            .anyMatch(
                own ->
                    Past.hasForeseen(own, Timing.MAX_SLOTS)
                        || (first.recoversNeedlessly()
                            && own.faults().isEmpty() != first.faults().isEmpty()))) {
      return 0;
    }
    int differs = Past.firstDifference(family).orElse(Integer.MAX_VALUE);
    int frame = first.time().frameSlots();
    return differs >= first.length().slots().orElse(Timing.MAX_SLOTS)
        ? 0
        : Math.max(0, (differs - 1) / frame * frame);
  }

  /** The first job of a family makes the checkpoint on its way, and the others wait for it. */
  RunResult run(Host host, PreparedRun prepared, int commonSlots) {
    if (commonSlots == 0) {
      return Run.toEnd(host, prepared, frame -> {});
    }
    CompletableFuture<Optional<Checkpoint>> own = new CompletableFuture<>();
    CompletableFuture<Optional<Checkpoint>> start =
        claim(List.of(family(prepared.scenario()), commonSlots), own);
    @SuppressWarnings("ReferenceEquality") // The claim returns the very future that won it.
    boolean first = start == own;
    try (Run run =
        new Run(
            host,
            prepared.with(RunPlan.Trait.WATCHFUL),
            frame -> {},
            first ? null : Failures.await(start).orElse(null))) {
      if (first) {
        run.advanceTo(commonSlots);
        own.complete(run.slot() == commonSlots ? run.checkpoint() : Optional.empty());
      }
      run.advanceTo(Timing.MAX_SLOTS);
      return run.result();
    } finally {
      own.complete(Optional.empty());
    }
  }

  private synchronized CompletableFuture<Optional<Checkpoint>> claim(
      List<Object> key, CompletableFuture<Optional<Checkpoint>> own) {
    if (!starts.containsKey(key) && starts.size() == KEPT) {
      starts.remove(starts.keySet().iterator().next());
    }
    return starts.computeIfAbsent(key, unused -> own);
  }
}
