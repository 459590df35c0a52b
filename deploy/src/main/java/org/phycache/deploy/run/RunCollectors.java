package org.phycache.deploy.run;

import com.typesafe.config.ConfigList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.phycache.common.config.Registry;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Measurements;
import org.phycache.common.metrics.StabilityJudge;
import org.phycache.common.settings.Setting;
import org.phycache.plugin.metrics.CollectorPlugin;
import org.phycache.user.workload.Workloads;

/** The collectors that observe every run. */
public final class RunCollectors {
  /** What the figures of plug-ins start with in a summary. */
  public static final String PREFIX = "collectors.";

  private static final Registry<CollectorPlugin> PLUGINS =
      new Registry<CollectorPlugin>().andPlugins(CollectorPlugin.class, plugin -> plugin);

  /** Beside those that {@link Measurements} itself needs. */
  private static final List<Function<RunPlan, Collector>> ALL =
      List.of(ByteHits::new, Fairness::collector, Starvation::new);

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
        Stream.concat(ALL.stream().map(maker -> maker.apply(plan)), plugins(plan).stream())
            .toList(),
        frames);
  }

  /** Those that the key {@code collectors} names. */
  static List<Collector> plugins(RunPlan plan) {
    Setting names = plan.scenario().get("collectors");
    return (names.value() instanceof ConfigList
            ? names.items()
            : Stream.of(names).filter(Setting::isSet).toList())
        .stream()
            .map(name -> PLUGINS.choose(name, plan.scenario()))
            .distinct()
            .<Collector>map(plugin -> new PluginCollector(plugin, plan))
            .toList();
  }
}
