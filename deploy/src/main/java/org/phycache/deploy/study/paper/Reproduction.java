package org.phycache.deploy.study.paper;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phycache.deploy.study.sweep.SweepPlan;

/** The grids of {@code phycache reproduce}. The paper's axes are lost, so their ranges are ours. */
public final class Reproduction {
  public static final String RATE = "workload.rate";
  public static final String CACHE = "cache.size";
  public static final String SKEW = "workload.skew";
  public static final String HELD_RATE = "13.25 Mbps";

  /** The grids' names, which are also those of their figures. */
  public static final String BY_RATE = "delay-by-rate";

  public static final String BY_CACHE = "delay-by-cache";
  public static final String BY_SKEW = "delay-by-skew";
  public static final String FREE_PLACEMENT = "delay-by-rate-free-placement";

  /** From {@code paper} to {@code vip}. Each step keeps the changes before it. */
  public static final List<String> ABLATION =
      List.of("mapping = follow", "forward = available", "backhaul-bias = 1");

  private static final String SCHEMES =
      "sweep.vary.scheme = [vip, paper, lfu, offline, vip-single]\n";

  private Reproduction() {}

  public static SweepPlan plan(boolean quick) {
    String rates =
        quick
            ? "[5 Mbps, 13.25 Mbps, 18 Mbps, 22 Mbps]"
            : "[5 Mbps, 9 Mbps, 13.25 Mbps, 16 Mbps, 19 Mbps, 22 Mbps]";
    Map<String, String> grids = new LinkedHashMap<>();
    grids.put(BY_RATE, SCHEMES + vary(RATE, rates));
    grids.put(BY_CACHE, SCHEMES + vary(CACHE, quick ? "[10, 80, 500]" : "[10, 40, 80, 200, 500]"));
    grids.put(BY_SKEW, SCHEMES + vary(SKEW, quick ? "[0, 0.5, 2]" : "[0, 0.5, 1, 1.5, 2]"));
    grids.put(FREE_PLACEMENT, "control.charge-placement = false\n" + SCHEMES + vary(RATE, rates));
    for (int step = 0; step <= ABLATION.size(); step++) {
      grids.put(
          ablation(step),
          "scheme = paper\ncontrol {\n" + String.join("\n", ABLATION.subList(0, step)) + "\n}");
    }
    return SweepPlan.ofPaper(
        quick ? "reproduce --quick" : "reproduce",
        "The paper's figures, reproduced",
        quick ? "duration = 400 s, sweep.replications = 3" : "sweep.replications = 5",
        grids);
  }

  public static String ablation(int step) {
    return "ablation-" + step;
  }

  private static String vary(String key, String values) {
    return "sweep.vary." + key + " = " + values;
  }
}
