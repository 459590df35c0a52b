package org.phycache.deploy.study.sweep;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigValueFactory;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.Version;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.cluster.job.Traces;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.placement.Placements;

/** A study whose every point has been checked, with the jobs that it takes. */
public final class StudyPlan {
  private final Traces traces = new Traces();
  private final List<Study.Grid> grids = new ArrayList<>();
  private final Map<String, Job> jobs = new LinkedHashMap<>();
  private final Map<String, Long> seeds = new HashMap<>();
  private final Map<String, String> descriptions = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<String> callers = new HashSet<>();
  private final Study study;

  /** {@code sweeps} has each grid's name, and its scenario with a sweep block. */
  public StudyPlan(String kind, String title, Map<String, Settings> sweeps) {
    sweeps.forEach((name, settings) -> grids.add(grid(name, SweepSpec.read(settings))));
    study =
        new Study(
            Study.FORMAT, Version.NUMBER, kind, title, List.copyOf(grids), List.copyOf(notes));
  }

  public static StudyPlan ofSweep(Settings settings) {
    return new StudyPlan(
        Study.SWEEP,
        settings.find("name").map(Setting::text).orElse("Sweep"),
        Map.of(Study.SWEEP, settings));
  }

  public Study study() {
    return study;
  }

  /** Each distinct run once, seed by seed, so that neighbours share their channel. */
  public List<Job> jobs() {
    return jobs.values().stream()
        .sorted(Comparator.comparingLong(job -> requireNonNull(seeds.get(job.id()))))
        .toList();
  }

  /** Whether a job's policy is another program's, which must therefore do the run. */
  public boolean isCallers(Job job) {
    return callers.contains(job.id());
  }

  private static Optional<String> callersName(Scenario scenario) {
    return scenario.stages().stream()
        .flatMap(
            stage -> Placements.callersName(ControlConfig.read(stage).placement().text()).stream())
        .findFirst();
  }

  /** A job's parameters, for a message. */
  public String describe(String id) {
    return requireNonNull(descriptions.get(id));
  }

  public Set<String> warnings() {
    return Stream.concat(warnings.stream(), notes.stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Study.Grid grid(String name, SweepSpec spec) {
    List<Study.Point> points = new ArrayList<>();
    List<String> keys = List.copyOf(spec.vary().keySet());
    Study.Grid outline = new Study.Grid(name, "", keys, spec.compare(), List.of());
    Map<Study.Point, Scenario> checked = new LinkedHashMap<>();
    UnaskedChanges unasked = new UnaskedChanges();
    for (List<SweepSpec.Value> combination : spec.combinations()) {
      Study.Point point =
          new Study.Point(combination.stream().map(SweepSpec.Value::label).toList(), List.of());
      checked.put(point, check(spec.at(combination), outline.describe(point), unasked));
    }
    if (name.equals(Study.SWEEP)) {
      notes.addAll(unasked.warnings());
    }
    int stride =
        seedStride(
            checked.values().stream().map(Scenario::seed).distinct().toList(), spec.replications());
    checked.forEach(
        (point, scenario) ->
            points.add(
                new Study.Point(
                    point.values(),
                    replicate(scenario, spec.replications(), stride, outline.describe(point)))));
    return new Study.Grid(name, spec.render(), keys, spec.compare(), points);
  }

  private Scenario check(Settings settings, String description, UnaskedChanges unasked) {
    try {
      Scenario scenario = Scenario.of(settings);
      try {
        PreparedRun run =
            callersName(scenario).isPresent()
                ? Planner.prepareToDrive(scenario, traces::read)
                : Planner.prepare(scenario, traces::read);
        warnings.addAll(run.warnings());
        unasked.add(run.plan(), description);
      } catch (RunFailed brokenPlugin) {
        // This point's runs will fail in the same way, and be named. The others go on.
      }
      return scenario;
    } catch (BadInput refusal) {
      throw description.isEmpty()
          ? refusal
          : refusal.with("This is at the point " + description + ".");
    }
  }

  /**
   * The least step between a point's seeds with which it takes none from a point of another seed.
   */
  private int seedStride(List<Long> firstSeeds, int replications) {
    int stride = 1;
    while (overlap(firstSeeds, replications, stride)) {
      stride++;
    }
    if (stride > 1) {
      warnings.add(
          "The seed is varied, so each point's %s replications take seeds %s apart, and none is used twice. For one run per seed, set sweep.replications = 1."
              .formatted(replications, stride));
    }
    return stride;
  }

  private static boolean overlap(List<Long> firstSeeds, int replications, long stride) {
    LongSet taken = new LongOpenHashSet();
    return !firstSeeds.stream()
        .allMatch(
            first ->
                LongStream.range(0, replications).allMatch(run -> taken.add(first + run * stride)));
  }

  private List<Study.Replication> replicate(
      Scenario scenario, int count, int stride, String description) {
    List<Study.Replication> runs = new ArrayList<>();
    while (runs.size() < count) {
      long seed = scenario.seed() + (long) stride * runs.size();
      Job job =
          Job.of(
              scenario
                  .settings()
                  .with("name", ConfigValueFactory.fromAnyRef(null), "sweep")
                  .with("seed", ConfigValueFactory.fromAnyRef(seed), "sweep"),
              traces.hash(scenario));
      jobs.putIfAbsent(job.id(), job);
      callersName(scenario).ifPresent(name -> callers.add(job.id()));
      seeds.put(job.id(), seed);
      descriptions.putIfAbsent(
          job.id(), (description.isEmpty() ? "" : description + ", ") + "seed " + seed);
      runs.add(new Study.Replication(seed, job.id()));
    }
    return runs;
  }
}
