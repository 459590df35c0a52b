package org.phycache.deploy.run;

import java.util.Optional;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.DelayTally;
import org.phycache.common.metrics.Delays;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.packet.Delivery;
import org.phycache.common.protocol.Report;

/**
 * Measures whole requests: the delay to their last chunk, and the share of their bytes that were
 * hits.
 */
final class RequestCollector implements Collector {
  private final RunPlan plan;
  private final DelayTally delays = new DelayTally();
  private double requestedBits;
  private double hitBits;

  RequestCollector(RunPlan plan) {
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
  public void onDelivery(Delivery delivery) {
    if (delivery.completesRequest() && delivery.requestSlot() >= plan.warmUpSlots()) {
      delays.add(delivery.delaySlots());
    }
  }

  @Override
  public void report(Sink figures) {
    Optional<Delays> all = Optional.ofNullable(delays.delays(plan.scenario().time()));
    figures.put("request_delay_s.mean", all.map(Delays::mean).orElse(null));
    figures.put("request_delay_s.p50", all.map(Delays::p50).orElse(null));
    figures.put("request_delay_s.p95", all.map(Delays::p95).orElse(null));
    figures.put("request_delay_s.p99", all.map(Delays::p99).orElse(null));
    figures.put("request_delay_s.max", all.map(Delays::max).orElse(null));
    figures.put("byte_hit_ratio", requestedBits == 0 ? null : hitBits / requestedBits);
  }
}
