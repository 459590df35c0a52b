package org.phycache.server.placement;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.phycache.common.config.RunPlan;

/** The placement policies that a scenario can name. */
public final class Placements {
  private static final Map<String, Function<RunPlan, PlacementPolicy>> BY_NAME =
      new LinkedHashMap<>();

  static {
    BY_NAME.put("vip", plan -> new VipPlacement(VipPlacement.threshold(plan.scenario())));
    BY_NAME.put("lfu", plan -> new LfuPlacement());
    BY_NAME.put("offline", plan -> new OfflinePlacement(plan.mostDemanded()));
  }

  private Placements() {}

  /** A new policy for one base station. */
  public static PlacementPolicy create(RunPlan plan) {
    return plan.scenario().control().placement().choice(BY_NAME).apply(plan);
  }
}
