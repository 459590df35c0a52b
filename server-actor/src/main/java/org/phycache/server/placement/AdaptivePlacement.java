package org.phycache.server.placement;

import java.util.List;
import org.phycache.common.config.Timing;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/**
 * The placement of the scheme {@code adaptive}: by the whole cluster's requests, so that its caches
 * agree as CoMP needs, and with the half-life that predicts them best. An object saves its own size
 * with each request, so per byte of cache its worth is just its count.
 */
final class AdaptivePlacement implements PlacementPolicy {
  private static final int MAX_REFUSALS = 32;
  private static final int CHOICE_SECONDS = 20;

  /** In requests. A swap must pay for its fetch, and also lead by more than chance would. */
  private static final int MARGIN = 2;

  private final RequestRates rates;
  private final Ranking candidates = new Ranking();
  private final Ranking victims = new Ranking();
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
    return GreedySwaps.plan(
        station,
        candidates.iterator(),
        victims.iterator(),
        MAX_REFUSALS,
        swap -> isWorthIt(swap, station.slot()));
  }

  @Override
  public void onRequest(StationView station, int cell, int object) {
    rates.add(object, station.slot());
    rank(station, object);
  }

  @Override
  public void onAdmitted(StationView station, int object) {
    candidates.remove(object);
    rank(station, object);
  }

  @Override
  public void onEvicted(StationView station, int object) {
    victims.remove(object);
    rank(station, object);
  }

  private boolean isWorthIt(Swap swap, int slot) {
    double lost =
        swap.victims().stream().mapToDouble(victim -> rates.count(victim, slot)).max().orElse(0);
    return rates.count(swap.admitted(), slot) - lost
        > (swap.victim().isEmpty() ? 0 : MARGIN + Math.sqrt(lost));
  }

  private void rank(StationView station, int object) {
    if (station.holds(object)) {
      victims.put(object, rates.rank(object), 0);
    } else {
      candidates.put(object, -rates.rank(object), 0);
    }
  }
}
