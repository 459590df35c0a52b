package org.phycache.deploy.measure;

import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.Fields;
import org.phycache.common.metrics.Tally;
import org.phycache.common.metrics.Tally.Sum;
import org.phycache.common.protocol.StepSums;
import org.phycache.common.settings.Keys;
import org.phycache.server.placement.Placements;

/**
 * Notices that Algorithm 1 has left the caches nearly empty. It admits any object whose VIP count
 * passes a threshold, and the counts are small where the radio is slow, so the price is then too
 * high.
 */
public final class Starvation implements Collector {

  public static final String WARNING =
      "The caches stayed nearly empty, because VIP counts rarely reached the threshold that"
          + " control.price sets. Lower it, or use scheme = cooperative.";

  /** Caches count as nearly empty below this share of what could have been in them. */
  private static final double NEARLY_EMPTY = 1.0 / 3;

  /** Fewer requests per place than this would fill no cache. */
  private static final int LEAST_REQUESTS = 5;

  private final PlanView planView;
  private final boolean priced;
  private final double places;
  private double admitted;
  private double requests;
  private double hits;

  Starvation(PlanView planView) {
    this.planView = planView;
    RunPlan plan = planView.plan();
    priced =
        plan.scenario().get(Keys.CONTROL_PLACEMENT).is("vip")
            && plan.scenario().get(Keys.CONTROL_PRICE) * plan.scenario().get(Keys.CONTROL_COST) > 0
            && plan.scenario().cache().readBitsPerSlot() > 0;
    places =
        plan.scenario().cache().sizes().stream()
            .mapToDouble(bits -> plan.catalog().units((double) bits))
            .sum();
  }

  @Override
  public void onStep(StepSums step, Tally sums) {
    admitted += sums.get(Sum.PLACEMENTS);
    hits += sums.get(Sum.HITS);
    requests += sums.get(Sum.REQUESTS);
  }

  @Override
  public void report(Sink figures) {
    boolean empty = admitted < NEARLY_EMPTY * places && hits < NEARLY_EMPTY * requests;
    figures.put(
        Fields.CACHES_STARVED,
        priced
                && !Placements.startsAnew(planView.plan().scenario(), planView.now().scenario(), 0)
                && planView.plan().scenario().cache().equals(planView.now().scenario().cache())
                && empty
                && requests >= LEAST_REQUESTS * places
            ? 1L
            : 0L);
  }
}
