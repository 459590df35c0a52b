package org.phycache.deploy.plan;

import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.phycache.common.config.CacheConfig;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.network.LinkTraces;
import org.phycache.common.network.Sizes;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.common.video.Movie;
import org.phycache.deploy.engine.input.Recording;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.placement.Placements;
import org.phycache.user.trace.Trace;
import org.phycache.user.video.ExpectedViewing;
import org.phycache.user.video.Movies;
import org.phycache.user.video.Player;
import org.phycache.user.workload.Script;
import org.phycache.user.workload.TraceReplay;
import org.phycache.user.workload.Workloads;

/** Plans a run whose users watch video. */
final class VideoPlanner {
  /** How long a trace's last session may stall, before a run without a duration ends. */
  private static final int SPARE_SECONDS = 60;

  private VideoPlanner() {}

  static PreparedRun prepare(Scenario given, Optional<Trace> trace, LinkTraces links) {
    if (trace.filter(own -> !own.source().timed()).isPresent()) {
      throw given
          .get(Settings.TRACE_FILE)
          .bad(
              "has no times, so it cannot say when sessions start",
              "Use a trace with times, or none.");
    }
    Sizes.Titles titles = Movies.titles(given, trace.stream().mapToInt(Trace::objects).findAny());
    Scenario scenario =
        Scenario.of(
            given
                .settings()
                .withValue(
                    CacheConfig.TRACE_SIZE,
                    BigDecimal.valueOf(titles.allBits()).toBigInteger() + " bit",
                    "defaults"));
    RunPlan endless =
        RunPlan.of(
                scenario,
                Planner.topology(scenario, trace.map(Trace::clients).orElse(0)),
                LongList.of())
            .with(titles)
            .with(links);
    MemoryChecks.actorsFit(endless);
    Player.check(endless);
    double burst =
        Math.ceil(
                (double) titles.movie().allBits().getMax() / (double) endless.catalog().chunkBits())
            * endless.topology().users();
    MemoryChecks.frameFits(endless, burst, "library.chunk-size", "network.users-per-cell");
    Workloads workloads = new Workloads(endless);
    Optional<TraceReplay> whole = trace.map(own -> new TraceReplay(own, workloads, 0));
    OptionalInt duration = scenario.length().slots();
    int skipped =
        whole
            .filter(unused -> scenario.cache().warm())
            .map(
                own ->
                    scenario
                        .length()
                        .warmUpSlots(
                            (int) Math.min(own.slots(), duration.orElse(Timing.MAX_SLOTS)),
                            scenario.time()))
            .orElse(0);
    Optional<TraceReplay> replay = trace.map(own -> new TraceReplay(own, workloads, skipped));
    int slots = duration.orElseGet(() -> toTheEnd(scenario, replay.orElseThrow(), titles.movie()));
    Function<Scenario, RunPlan> planner =
        other -> {
          boolean warmsByTrace = whole.isPresent() && other.cache().warm();
          RunPlan plan =
              warmsByTrace
                  ? endless.under(other).lasting(slots, slots, 0)
                  : Planner.lasting(endless.under(other), slots, slots);
          refuseForesight(plan, trace.isPresent());
          Foreseer foreseer = new Foreseer(plan, new Workloads(plan), sink -> {});
          return foreseer.plan(
              other.placings().stream().anyMatch(Placements::needsDemand)
                  ? foreseer.bestOverall()
                  : List.of(),
              warmsByTrace ? foreseer.warmBy(whole.get(), skipped) : foreseer.warmByLaw(),
              skipped);
        };
    List<String> warnings = new ArrayList<>(trace.map(Trace::warnings).orElse(List.of()));
    trace
        .filter(own -> own.clients() > endless.topology().users())
        .ifPresent(
            own ->
                warnings.add(
                    "The trace's %s clients share %s users, so they cut each other's sessions short. Set network.users-per-cell = trace."
                        .formatted(own.clients(), endless.topology().users())));
    replay
        .filter(own -> own.slots() > slots)
        .ifPresent(
            own ->
                warnings.add(
                    "The run ends after %s of the trace's %s requests. Unset duration to replay them all."
                        .formatted(own.firstRowFrom(slots), trace.orElseThrow().requests())));
    return new PreparedRun(
        planner.apply(scenario),
        replay.map(Script.class::cast).orElse(Script.NONE),
        Recording.NONE,
        titles.objects(),
        burst,
        warnings,
        planner);
  }

  private static int toTheEnd(Scenario scenario, TraceReplay replay, Movie movie) {
    long slots =
        replay.slots()
            + (long) movie.segments() * movie.segmentSlots()
            + scenario.time().slotsCovering(SPARE_SECONDS);
    if (slots > Timing.MAX_SLOTS) {
      throw scenario
          .settings()
          .blame("workload.trace.speed", Settings.TRACE_FILE)
          .bad(
              "makes the trace last more than " + Timing.MAX_SLOTS + " slots",
              "Raise workload.trace.speed, or set a duration.");
    }
    return (int) slots;
  }

  /** What a player asks for depends on what it gets, unless its bitrate is fixed. */
  private static void refuseForesight(RunPlan plan, boolean traced) {
    for (Scenario placing : plan.scenario().placings()) {
      Setting policy = ControlConfig.read(placing).placement();
      if (Placements.knowsTheFuture(placing)) {
        throw policy.badValue(
            "must know every request beforehand, but a video player's depend on the network",
            "Use a policy that learns, such as lfu.");
      }
      if (Placements.needsDemand(placing) && (traced || !new ExpectedViewing(plan, 0).isFixed())) {
        throw policy.badValue(
            "must know the demand beforehand, but "
                + (traced
                    ? "what a trace's viewers get to see depends"
                    : "the bitrates that players ask for depend")
                + " on the network",
            "Use a policy that learns, such as lfu, or workload.video.rule = fixed without a"
                + " trace.");
      }
    }
  }
}
