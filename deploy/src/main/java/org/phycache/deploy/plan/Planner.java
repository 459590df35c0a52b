package org.phycache.deploy.plan;

import com.typesafe.config.ConfigList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.config.CacheConfig;
import org.phycache.common.config.Change;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.Registry;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.LinkTraces;
import org.phycache.common.network.Topology;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.common.time.Step;
import org.phycache.deploy.engine.input.ActionsFile;
import org.phycache.deploy.engine.input.Input;
import org.phycache.deploy.engine.input.Recording;
import org.phycache.model.Mode;
import org.phycache.plugin.metrics.CollectorPlugin;
import org.phycache.plugin.metrics.FigureCollector;
import org.phycache.server.channel.Attachment;
import org.phycache.server.channel.ChannelState;
import org.phycache.server.channel.Interference;
import org.phycache.server.channel.LargeScale;
import org.phycache.server.channel.Layout;
import org.phycache.server.channel.Serve;
import org.phycache.server.config.EnergyConfig;
import org.phycache.server.config.NrConfig;
import org.phycache.server.config.RadioConfig;
import org.phycache.server.config.SetsConfig;
import org.phycache.server.hub.HubCache;
import org.phycache.server.mapping.Mappings;
import org.phycache.server.mobility.HandoverRule;
import org.phycache.server.mobility.Mobilities;
import org.phycache.server.placement.Placements;
import org.phycache.server.precoder.Precoders;
import org.phycache.server.radio.UserSchedulers;
import org.phycache.user.files.LinkTraceFile;
import org.phycache.user.trace.Trace;
import org.phycache.user.trace.TraceOptions;
import org.phycache.user.trace.TraceReader;
import org.phycache.user.workload.Script;
import org.phycache.user.workload.TraceReplay;
import org.phycache.user.workload.WorkloadConfig;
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
    PreparedRun run = prepareToDrive(scenario, traces);
    if (scenario.stages().stream().anyMatch(Placements::isExternal)
        && scenario.settings().find(Settings.ACTIONS_FILE).isEmpty()) {
      run.warnings()
          .add(
              "control.placement is external, but nobody drives this run, so its caches stay empty."
                  + " See phycache drive.");
    }
    return run;
  }

  /** For a run that a caller will step. */
  public static PreparedRun prepareToDrive(
      Scenario scenario, Function<TraceOptions, Trace> traces) {
    Layout.ofScenario(scenario);
    HubCache.check(scenario);
    Optional<Trace> trace = WorkloadConfig.read(scenario).trace().map(traces);
    List<String> ofLinks = new ArrayList<>();
    LinkTraces links = LinkTraceFile.read(scenario, ofLinks::add);
    PreparedRun run =
        scenario.video().isPresent()
            ? VideoPlanner.prepare(scenario, trace, links)
            : trace
                .map(own -> replay(scenario, own, links))
                .orElseGet(() -> synthetic(endless(scenario, 0, LongList.of()).with(links)));
    run.warnings().addAll(ofLinks);
    Layout.of(run.plan());
    new LargeScale(scenario);
    Interference.isLumped(scenario);
    run.warnings().addAll(MapChecks.warnings(scenario));
    if (Stream.of("uma", "umi").anyMatch(scenario.get("radio.path-loss")::is)
        && (scenario.network().moves() || !scenario.network().positions().users().isEmpty())) {
      run.warnings()
          .add(
              "TR 38.901 holds from 10 m on. A user that comes nearer to a site counts as 10 m"
                  + " away.");
    }
    checkServer(run.plan());
    checkChanges(run.plan());
    collectors(scenario)
        .forEach(
            plugin ->
                PluginGuard.around(
                    plugin,
                    FigureCollector.class,
                    new PluginSettings(scenario, plugin, 0),
                    plugin::create));
    run.warnings().addAll(0, scenario.settings().warnings());
    run.warnings().addAll(IdleSettings.warnings(run.plan()));
    return scenario
        .settings()
        .find(Settings.ACTIONS_FILE)
        .map(file -> acted(run, Settings.pathIn(file)))
        .orElse(run);
  }

  private static PreparedRun acted(PreparedRun run, Path file) {
    Recording actions = ActionsFile.read(file, run.plan());
    if (actions.endSlot() < run.plan().maxSlots()) {
      run.warnings()
          .add(
              "The run ends at %s s, where its caller saved it (%s)."
                  .formatted(run.scenario().time().seconds(actions.endSlot()), file));
    }
    if (run.scenario().stages().stream().noneMatch(Placements::isExternal)
        && actions.inputs().stream().anyMatch(Input.Place.class::isInstance)) {
      run.warnings()
          .add(
              "The placements in "
                  + file
                  + " are left out, since control.placement is not external.");
    }
    return replaying(run, actions);
  }

  public static PreparedRun replaying(PreparedRun run, Recording recording) {
    if (recording.served() && Placements.needsDemand(run.scenario())) {
      run.warnings()
          .add("Offline placement knows only the workload's objects, so it caches no served file.");
    }
    return run.with(recording);
  }

  /** Each part checks its own keys as it is made, and here a refusal can still reach the user. */
  public static void checkServer(RunPlan plan) {
    Serve.of(plan);
    HandoverRule.read(plan.scenario());
    new ChannelState(plan.scenario(), 1, IntList.of());
    UserSchedulers.choose(plan.scenario())
        .create(plan.scenario(), plan.topology().clusters().get(0), (slot, lineup) -> {});
    Mappings.check(plan.scenario());
    Placements.choose(plan.scenario()).create(plan, 0);

    EnergyConfig.read(plan.scenario());
    NrConfig.read(plan.scenario());
    if (SetsConfig.read(plan.scenario()).isEmpty()) {
      for (Mode mode : Mode.values()) {
        Precoders.create(plan.scenario(), mode);
      }
    }
  }

  /** Checks the network as each change leaves it. */
  public static void checkChanges(RunPlan plan) {
    List<Scenario> stages = plan.scenario().stages();
    for (int index = 1; index < stages.size(); index++) {
      checkChange(plan.under(stages.get(index)), plan.scenario().changes().get(index - 1));
    }
  }

  static void checkChange(RunPlan after, Change change) {
    Workloads workloads = new Workloads(after);
    change
        .find("workload.rate")
        .ifPresent(
            rate -> {
              if (!workloads.isPaced()) {
                throw rate.bad(
                    "cannot be changed, since "
                        + (workloads.config().trace().isPresent()
                            ? "a trace"
                            : after.scenario().video().isPresent()
                                ? "each user's video player"
                                : "a workload plug-in")
                        + " makes the requests",
                    "Leave it out of the change.");
              }
              checkedBurst(after, workloads);
            });
    change
        .find("backhaul.rate")
        .filter(
            rate ->
                IntStream.range(0, after.topology().cells())
                    .allMatch(cell -> after.links().of(cell).isPresent()))
        .ifPresent(
            rate -> {
              throw rate.bad(
                  "cannot be changed, since every link follows " + LinkTraces.KEY,
                  "Put the change into the trace, or use a backhaul-rate fault.");
            });
    RadioConfig.read(after.scenario());
    Placements.choose(after.scenario()).create(after, 0);
    MemoryChecks.cachesFit(after);
  }

  private static double checkedBurst(RunPlan plan, Workloads workloads) {
    double burst =
        workloads.requestsPerSlot(workloads.peakBitsPerSecond())
            * plan.scenario().time().frameSlots()
            * plan.topology().users()
            * plan.catalog().chunksPerUnit();
    MemoryChecks.frameFits(
        plan, burst, workloads.peakRateKey(), "library.chunk-size", "time.frame");
    return burst;
  }

  /** Those that the key {@code collectors} names. */
  public static List<CollectorPlugin> collectors(Scenario scenario) {
    Setting names = scenario.get("collectors");
    Registry<CollectorPlugin> plugins =
        new Registry<CollectorPlugin>().andPlugins(CollectorPlugin.class, plugin -> plugin);
    return (names.value() instanceof ConfigList
            ? names.items().stream()
            : Stream.of(names).filter(Setting::isSet))
        .map(name -> plugins.choose(name, scenario))
        .distinct()
        .toList();
  }

  /** {@code clients} is how many a trace has. */
  public static Topology topology(Scenario scenario, int clients) {
    Mobilities.choose(scenario);
    return Attachment.topology(scenario, clients, layout -> Mobilities.starts(scenario, layout));
  }

  private static RunPlan endless(Scenario scenario, int clients, LongList traceBits) {
    RunPlan plan = RunPlan.of(scenario, topology(scenario, clients), traceBits);
    MemoryChecks.actorsFit(plan);
    return plan;
  }

  private static PreparedRun synthetic(RunPlan endless) {
    Scenario scenario = endless.scenario();
    int slots = scenario.length().slots().orElseThrow();
    RunPlan plan = lasting(endless, slots, slots);
    Workloads workloads = new Workloads(plan);
    double burst = checkedBurst(plan, workloads);
    List<String> warnings = new ArrayList<>();
    if (workloads.preferences().subset() < workloads.config().subset()) {
      warnings.add(
          "workload.subset is larger than the library, so each user asks for all "
              + scenario.library().objects()
              + " objects.");
    }
    workloads.create(0);
    // Where popularity moves, demand is known only by making every request beforehand.
    boolean needsDemand =
        scenario.placings().stream().anyMatch(Placements::needsDemand)
            || scenario.library().payloads();
    List<Integer> ranking =
        !needsDemand
            ? List.of()
            : workloads.isStationary()
                ? byDemand(workloads.preferences().totalDemand())
                : workloads.byRequests();
    Foreseer foreseer = new Foreseer(plan, workloads, workloads::play);
    return new PreparedRun(
        foreseer.plan(ranking, foreseer.warmByLaw(), 0),
        Script.NONE,
        Recording.NONE,
        scenario.library().objects(),
        burst,
        warnings,
        other -> synthetic(plan.under(other)).plan());
  }

  private static PreparedRun replay(Scenario given, Trace trace, LinkTraces links) {
    List<String> warnings = new ArrayList<>(trace.warnings());
    RunPlan unsized = endless(given, trace.clients(), TraceSizes.of(trace, given, warnings::add));
    Scenario scenario =
        Scenario.of(
            given
                .settings()
                .withValue(
                    CacheConfig.TRACE_SIZE,
                    Math.round(unsized.catalog().firstBits(trace.objects())) + " bit",
                    "defaults"));
    RunPlan endless = unsized.under(scenario).with(links);
    Workloads workloads = new Workloads(endless);
    PlayedTrace played = PlayedTrace.of(trace, scenario, workloads);
    played.checkLength(scenario, 0, "workload.trace.speed", "workload.rate", Settings.TRACE_FILE);
    TraceReplay replay = played.rest();
    int requestSlots = played.requestSlots(scenario);
    int maxSlots =
        scenario
            .length()
            .slots()
            .orElse(requestSlots + scenario.time().slotsCovering(DRAIN_SECONDS));
    double burst = (double) replay.busiestFrame(scenario.time().frameSlots());
    MemoryChecks.frameFits(
        endless, burst, "workload.trace.speed", "workload.rate", Settings.TRACE_FILE);
    played.cutShort(requestSlots).ifPresent(warnings::add);
    Function<Scenario, RunPlan> planner =
        other -> {
          RunPlan plan = PlayedTrace.lasting(endless.under(other), requestSlots, maxSlots);
          Foreseer foreseer =
              new Foreseer(plan, workloads, sink -> replay.play(new Step(0, requestSlots), sink));
          return foreseer.plan(
              byDemand(replay.totalDemand(requestSlots)),
              other.cache().warm()
                  ? foreseer.warmBy(played.whole(), played.skippedSlots())
                  : List.of(),
              played.skippedSlots());
        };
    RunPlan plan = planner.apply(scenario);
    if (!workloads.isStationary()) {
      throw workloads
          .config()
          .model()
          .badValue("cannot be used with a trace", "Remove one of them.");
    }
    return new PreparedRun(plan, replay, Recording.NONE, trace.objects(), burst, warnings, planner);
  }

  private static List<Integer> byDemand(double[] demand) {
    int[] objects = IntStream.range(0, demand.length).filter(k -> demand[k] > 0).toArray();
    IntArrays.mergeSort(objects, (a, b) -> Double.compare(demand[b], demand[a]));
    return IntArrayList.wrap(objects);
  }

  static RunPlan lasting(RunPlan plan, int requestSlots, int maxSlots) {
    return plan.lasting(
        requestSlots,
        maxSlots,
        plan.scenario().length().warmUpSlots(requestSlots, plan.scenario().time()));
  }
}
