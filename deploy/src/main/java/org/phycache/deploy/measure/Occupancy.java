package org.phycache.deploy.measure;

import org.phycache.common.config.PlanView;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.Fields;
import org.phycache.common.metrics.Tally;
import org.phycache.common.metrics.Tally.Sum;
import org.phycache.common.protocol.StepSums;
import org.phycache.deploy.plan.CellDemand;
import org.phycache.server.placement.Placements;

/** Measures how full the caches are, and notices if they were still filling after the warm-up. */
public final class Occupancy implements Collector {

  public static final String WARNING =
      "The caches were still filling after the warm-up, so they hit less than they will, and a"
          + " larger one may seem no better. Raise duration and warm-up, or set cache.start ="
          + " warm.";

  /** They count as filling if they gained this share of their final contents after the warm-up. */
  private static final double GROWTH = 0.1;

  /** A gain of no more objects than this says nothing. */
  private static final int LEAST_OBJECTS = 10;

  /** The stations' caches together, or the hubs'. */
  private static final class Tier {
    private double first = Double.NaN;
    private double last;

    void add(double bits) {
      first = Double.isNaN(first) ? bits : first;
      last = bits;
    }

    boolean grew(long unitBits) {
      return last - first > Math.max(GROWTH * last, (double) LEAST_OBJECTS * (double) unitBits);
    }
  }

  private final PlanView planView;
  private final Tier stations = new Tier();
  private final Tier hubs = new Tier();
  private final SteadySum usedBitSlots = new SteadySum();
  private final SteadySum capacityBitSlots = new SteadySum();

  Occupancy(PlanView planView) {
    this.planView = planView;
  }

  @Override
  public void onStep(StepSums step, Tally sums) {
    if (step.step().from() < planView.plan().warmUpSlots()) {
      return;
    }
    usedBitSlots.add(sums.get(Sum.CACHED_BITS), step.step().slots());
    capacityBitSlots.add(sums.get(Sum.CACHE_BITS), step.step().slots());
    stations.add(sums.get(Sum.CACHED_BITS));
    hubs.add(sums.get(Sum.HUB_CACHED_BITS));
  }

  /** A cache that was made larger or given another policy fills for that reason. */
  @Override
  public void report(Sink figures) {
    Scenario opening = planView.plan().scenario();
    Scenario now = planView.now().scenario();
    boolean changed =
        !opening.cache().equals(now.cache()) || Placements.startsAnew(opening, now, 0);
    figures.put(
        Fields.CACHE_USE,
        capacityBitSlots.total() == 0 ? null : usedBitSlots.total() / capacityBitSlots.total());
    figures.put(
        Fields.CACHES_FILLING,
        !opening.cache().warm()
                && !CellDemand.allFit(planView.plan())
                && (hubs.grew(opening.library().objectBits())
                    || (stations.grew(opening.library().objectBits()) && !changed))
            ? 1L
            : 0L);
  }
}
