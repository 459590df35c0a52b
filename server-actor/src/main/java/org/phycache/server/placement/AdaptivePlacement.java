package org.phycache.server.placement;

import java.util.List;
import java.util.OptionalDouble;
import org.phycache.common.config.Timing;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/**
 * The placement of the scheme {@code adaptive}: by the whole cluster's requests, so that its caches
 * agree as CoMP needs, and with the half-life that predicts them best. An object saves its own size
 * with each request, so per byte of cache its worth is just its count.
 */
final class AdaptivePlacement extends RankedPlacement {
  private static final int CHOICE_SECONDS = 20;

  /** In requests. A swap must pay for its fetch, and also lead by more than chance would. */
  private static final int MARGIN = 2;

  private final RequestRates rates;

  private final int choiceSlots;
  private int chosenSlot;

  AdaptivePlacement(Timing time) {
    rates = new RequestRates(time);
    choiceSlots = time.slotsCovering(CHOICE_SECONDS);
  }

  @Override
  public List<Swap> plan(StationView station) {
    if (station.slot() - chosenSlot >= choiceSlots) {
      chosenSlot = station.slot();
      if (rates.choose()) {
        rates.objects().forEach(object -> rank(station, object));
      }
    }
    return super.plan(station);
  }

  @Override
  void count(StationView station, int cell, int object) {
    rates.add(object, station.slot());
  }

  @Override
  OptionalDouble score(int object) {
    return rates.objects().contains(object)
        ? OptionalDouble.of(rates.rank(object))
        : OptionalDouble.empty();
  }

  @Override
  long tieBreak(StationView station, int object) {
    return 0;
  }

  @Override
  boolean isWorthIt(StationView station, double admitted, OptionalDouble victim) {
    double lost = victim.isEmpty() ? 0 : rates.count(victim.getAsDouble(), station.slot());
    return rates.count(admitted, station.slot()) - lost
        > (victim.isEmpty() ? 0 : MARGIN + Math.sqrt(lost));
  }
}
