package org.phycache.deploy.measure;

import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.protocol.Report;

/** Measures the share of the requested bytes that were hits. */
final class ByteHits implements Collector {
  private final RunPlan plan;

  private double requestedBits;
  private double hitBits;

  ByteHits(RunPlan plan) {
    this.plan = plan;
  }

  @Override
  public void onStep(StepReports reports) {
    if (reports.step().from() >= plan.warmUpSlots()) {
      reports.stations().forEach(station -> hitBits += station.hitBits());
      for (Report.OfUser user : reports.users()) {
        user.requests().forEach(request -> requestedBits += (double) plan.catalog().bits(request));
      }
    }
  }

  @Override
  public void report(Sink figures) {

    figures.put("byte_hit_ratio", requestedBits == 0 ? null : hitBits / requestedBits);
  }
}
