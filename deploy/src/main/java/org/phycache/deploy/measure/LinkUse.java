package org.phycache.deploy.measure;

import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.protocol.Report;

/** Counts what the stations' links carried after the warm-up, and what the hubs did. */
final class LinkUse implements Collector {
  private final RunPlan plan;
  private long missBits;
  private long copyBits;
  private long placementBits;
  private long hubRequests;
  private long hubHits;
  private double hubBits;
  private double hubCapacityBits;

  LinkUse(RunPlan plan) {
    this.plan = plan;
  }

  @Override
  public void onStep(StepReports reports) {
    if (reports.step().from() < plan.warmUpSlots()) {
      return;
    }
    for (Report.OfLink link : reports.links()) {
      missBits += link.crossed().misses();
      copyBits += link.crossed().copies();
      placementBits += link.crossed().placement();
    }
    for (Report.OfHub hub : reports.hubs()) {
      hubRequests += hub.requests();
      hubHits += hub.hits();
      hubBits += hub.link().usedBits();
      hubCapacityBits += hub.link().capacityBits();
    }
  }

  @Override
  public void report(Sink figures) {
    figures.put("backhaul_bytes.misses", missBits / Byte.SIZE);
    figures.put("backhaul_bytes.copies", copyBits / Byte.SIZE);
    figures.put("backhaul_bytes.placement", placementBits / Byte.SIZE);
    figures.put("hub_hit_ratio", hubRequests == 0 ? null : (double) hubHits / (double) hubRequests);
    figures.put("hub_utilization", hubCapacityBits == 0 ? null : hubBits / hubCapacityBits);
  }
}
