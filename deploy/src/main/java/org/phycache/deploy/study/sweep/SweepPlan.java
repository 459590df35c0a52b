package org.phycache.deploy.study.sweep;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.Version;
import org.phycache.deploy.plan.Defaults;

/** A study whose every point has been checked, with the jobs that it takes. */
public final class SweepPlan implements StudyPlan {
  private final JobList jobs;

  private final List<String> notes = new ArrayList<>();

  private final Study study;

  /** {@code sweeps} has each grid's name, and its scenario with a sweep block. */
  private SweepPlan(String kind, String title, Map<String, Settings> sweeps) {
    jobs = new JobList(sweeps.values());
    List<Study.Grid> grids = new ArrayList<>();
    sweeps.forEach((name, settings) -> grids.add(grid(name, SweepSpec.read(settings))));
    notes.forEach(jobs::warn);
    study = new Study(Study.FORMAT, Version.NUMBER, kind, title, grids, notes);
  }

  public static SweepPlan ofSweep(Settings settings) {
    return new SweepPlan(
        Study.SWEEP,
        settings.find(Keys.NAME).map(Setting::text).orElse("Sweep"),
        Map.of(Study.SWEEP, settings));
  }

  @Override
  public Study study() {
    return study;
  }

  @Override
  public JobList jobs() {
    return jobs;
  }

  /**
   * For the paper's studies. Each grid is HOCON, and has the paper's value for each key that it
   * leaves open.
   */
  public static SweepPlan ofPaper(
      String kind, String title, String shared, Map<String, String> grids) {
    Map<String, Settings> sweeps = new LinkedHashMap<>();
    grids.forEach(
        (name, text) ->
            sweeps.put(
                name,
                Defaults.asInPaper(Settings.defaults().withText(shared + "\n" + text, name))));
    return new SweepPlan(kind, title, sweeps);
  }

  private Study.Grid grid(String name, SweepSpec spec) {
    List<String> keys = List.copyOf(spec.variations().axes().keySet());
    List<JobList.Draft> drafts =
        spec.variations().combinations().stream()
            .map(point -> JobList.Draft.read(keys, point.labels(), point.settings()))
            .toList();
    Defaults defaults = JobList.defaults(drafts);
    UnaskedChanges unasked = new UnaskedChanges();
    List<Scenario> checked = new ArrayList<>();
    for (JobList.Draft draft : drafts) {
      checked.add(
          jobs.check(draft, defaults, plan -> unasked.add(plan.scenario(), draft.description())));
    }
    if (name.equals(Study.SWEEP)) {
      notes.addAll(unasked.warnings());
    }
    int replications = spec.variations().replications();
    int stride = seedStride(checked.stream().map(Scenario::seed).distinct().toList(), replications);
    List<Study.Point> points = new ArrayList<>();
    for (int point = 0; point < drafts.size(); point++) {
      points.add(jobs.replicate(drafts.get(point), checked.get(point), replications, stride));
    }
    return new Study.Grid(name, spec.render(), keys, spec.compare(), points);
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
      jobs.warn(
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
}
