package org.phycache.server.placement;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.RunPlan;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.plugin.Plugins;
import org.phycache.common.random.RandomStream;
import org.phycache.plugin.placement.PlacementPlugin;
import org.phycache.plugin.placement.PlacementPolicy;

/** The placement policies that a scenario can name. */
public final class Placements {
  private static final Map<String, BiFunction<RunPlan, Integer, PlacementPolicy>> BY_NAME =
      new LinkedHashMap<>();

  static {
    BY_NAME.put("vip", (plan, cell) -> new VipPlacement(VipPlacement.threshold(plan.scenario())));
    BY_NAME.put("lfu", (plan, cell) -> LfuPlacement.byOwnUser());
    BY_NAME.put("lfu-global", (plan, cell) -> LfuPlacement.byAllUsers());
    BY_NAME.put("offline", (plan, cell) -> new OfflinePlacement(plan.mostDemanded()));
    BY_NAME.put("lru", (plan, cell) -> QueuePlacement.lru());
    BY_NAME.put("fifo", (plan, cell) -> QueuePlacement.fifo());
    BY_NAME.put(
        "random",
        (plan, cell) ->
            new RandomPlacement(RandomStream.EVICTION.open(plan.scenario().seed(), cell)));
    BY_NAME.put(
        "predictive",
        (plan, cell) -> new DecayingPlacement(plan.scenario().control().predictive()));
    BY_NAME.put("none", (plan, cell) -> station -> List.of());
  }

  private Placements() {}

  /** A new policy for one base station. */
  public static PlacementPolicy create(RunPlan plan, int cell) {
    return plan.scenario()
        .control()
        .placement()
        .choice(
            Plugins.joined(
                BY_NAME,
                PlacementPlugin.class,
                plugin ->
                    (p, c) ->
                        PluginGuard.around(
                            plugin,
                            PlacementPolicy.class,
                            () -> plugin.create(new PluginSettings(p.scenario(), plugin, c)))))
        .apply(plan, cell);
  }
}
