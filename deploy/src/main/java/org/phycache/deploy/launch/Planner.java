package org.phycache.deploy.launch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.phycache.common.config.Fault;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.config.TraceOptions;
import org.phycache.common.settings.Settings;
import org.phycache.model.Mode;
import org.phycache.server.channel.Layout;
import org.phycache.server.placement.Placements;
import org.phycache.server.precoding.Precoders;
import org.phycache.user.trace.Trace;
import org.phycache.user.trace.TraceReader;
import org.phycache.user.workload.Preferences;
import org.phycache.user.workload.Script;
import org.phycache.user.workload.TraceReplay;
import org.phycache.user.workload.Workloads;

/** Finds every fault in the input that can be found before a run, and works out its plan. */
public final class Planner {
  /** How long a trace's last requests may wait for their answers. */
  private static final int DRAIN_SECONDS = 60;

  private Planner() {}

  public static PreparedRun prepare(Scenario scenario) {
    return prepare(scenario, TraceReader::read);
  }

  /** Like {@link #prepare(Scenario)}, for a caller that keeps traces between runs. */
  public static PreparedRun prepare(Scenario scenario, Function<TraceOptions, Trace> traces) {
    checkRadio(scenario);
    PreparedRun run =
        scenario
            .workload()
            .trace()
            .map(options -> replay(scenario, traces.apply(options)))
            .orElseGet(() -> synthetic(scenario));
    Placements.create(run.plan(), 0);
    run.warnings().addAll(0, scenario.settings().warnings());
    for (Fault fault : scenario.faults()) {
      if (fault.from() >= run.plan().maxSlots()) {
        run.warnings()
            .add(
                "faults." + fault.index() + " starts after the run has ended, so it does nothing.");
      }
    }
    return run;
  }

  /** Each part checks its own keys as it is made, and here a refusal can still reach the user. */
  private static void checkRadio(Scenario scenario) {
    Layout.of(scenario);
    for (Mode mode : Mode.values()) {
      Precoders.create(scenario, mode);
    }
  }

  private static PreparedRun synthetic(Scenario scenario) {
    int slots = scenario.length().slots().orElseThrow();
    double requestsPerFrame =
        Workloads.requestsPerSlot(scenario, Workloads.peakBitsPerSecond(scenario))
            * scenario.time().frameSlots()
            * scenario.cells();
    double burst = requestsPerFrame * scenario.library().chunksPerObject();
    MemoryChecks.frameFits(scenario, burst, "workload.rate", "library.chunk-size", "time.frame");
    List<String> warnings = new ArrayList<>();
    if (Preferences.subset(scenario) < scenario.workload().subset()) {
      warnings.add(
          "workload.subset is larger than the library, so each user asks for all "
              + scenario.library().objects()
              + " objects.");
    }
    Workloads.create(scenario, 0, slots);
    // Where popularity moves, demand is known only by making every request beforehand.
    boolean needsDemand =
        scenario.control().placement().is("offline") || scenario.library().payloads();
    List<Integer> ranking =
        Workloads.isStationary(scenario)
            ? byDemand(Preferences.totalDemand(scenario))
            : needsDemand ? Workloads.byRequests(scenario, slots) : List.of();
    RunPlan plan = plan(scenario, slots, slots, ranking);
    return new PreparedRun(plan, Script.NONE, burst, warnings);
  }

  private static PreparedRun replay(Scenario scenario, Trace trace) {
    TraceReplay replay = new TraceReplay(trace, scenario);
    OptionalInt duration = scenario.length().slots();
    if (duration.isEmpty() && replay.slots() > Timing.MAX_SLOTS) {
      throw scenario
          .settings()
          .blame("workload.trace.speed", "workload.rate", Settings.TRACE_FILE)
          .bad(
              "makes the trace last more than " + Timing.MAX_SLOTS + " slots",
              "Raise workload.trace.speed, or set a duration.");
    }
    int requestSlots = (int) Math.min(replay.slots(), duration.orElse(Timing.MAX_SLOTS));
    int maxSlots = duration.orElse(requestSlots + scenario.time().slotsCovering(DRAIN_SECONDS));
    double burst =
        (double) replay.busiestFrame(scenario.time().frameSlots())
            * scenario.library().chunksPerObject();
    MemoryChecks.frameFits(
        scenario, burst, "workload.trace.speed", "workload.rate", Settings.TRACE_FILE);
    List<String> warnings = new ArrayList<>(trace.warnings());
    int played = replay.firstRowFrom(requestSlots);
    if (played < trace.requests()) {
      warnings.add(
          "The run ends after %s of the trace's %s requests. Unset duration to replay them all."
              .formatted(played, trace.requests()));
    }
    RunPlan plan =
        plan(scenario, requestSlots, maxSlots, byDemand(replay.totalDemand(requestSlots)));
    if (!Workloads.isStationary(scenario)) {
      throw scenario
          .workload()
          .model()
          .badValue("cannot be used with a trace", "Remove one of them.");
    }
    return new PreparedRun(plan, replay, burst, warnings);
  }

  private static List<Integer> byDemand(double[] demand) {
    int[] objects = IntStream.range(0, demand.length).filter(k -> demand[k] > 0).toArray();
    IntArrays.mergeSort(objects, (a, b) -> Double.compare(demand[b], demand[a]));
    return IntArrayList.wrap(objects);
  }

  private static RunPlan plan(
      Scenario scenario, int requestSlots, int maxSlots, List<Integer> ranking) {
    int warmUp = scenario.length().warmUpSlots(requestSlots, scenario.time());
    List<Integer> mostDemanded = ranking.stream().limit(scenario.cache().largestSize()).toList();
    MemoryChecks.cachesFit(scenario, mostDemanded.size());
    return new RunPlan(scenario, requestSlots, maxSlots, warmUp, mostDemanded);
  }
}
