package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.List;
import java.util.OptionalDouble;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.StationView;
import org.phycache.plugin.placement.Swap;

/**
 * A policy that gives each requested object a score, and swaps the best outside for the worst
 * inside.
 */
abstract class RankedPlacement implements PlacementPolicy {
  /** Every object that was ever requested is a candidate, so a plan does not try them all. */
  private static final int MAX_REFUSALS = 32;

  private final Int2DoubleOpenHashMap scores = new Int2DoubleOpenHashMap();
  private final Ranking candidates = new Ranking();
  private final Ranking victims = new Ranking();

  /** An object's score after a request, from the one that it had, if any. */
  abstract OptionalDouble rescore(StationView station, int user, OptionalDouble score);

  /** {@code victim} is the score of the best of the victims. */
  abstract boolean isWorthIt(StationView station, double admitted, OptionalDouble victim);

  @Override
  public final List<Swap> plan(StationView station) {
    return GreedySwaps.plan(
        station,
        candidates.iterator(),
        victims.iterator(),
        MAX_REFUSALS,
        swap ->
            isWorthIt(
                station,
                scores.get(swap.admitted()),
                swap.victim().isEmpty()
                    ? OptionalDouble.empty()
                    : score(swap.victims().get(swap.moreVictims().size()))));
  }

  @Override
  public final void onRequest(StationView station, int user, int object) {
    rescore(station, user, score(object)).ifPresent(score -> scores.put(object, score));
    rank(station, object);
  }

  @Override
  public final void onAdmitted(StationView station, int object) {
    candidates.remove(object);
    rank(station, object);
  }

  @Override
  public final void onEvicted(StationView station, int object) {
    victims.remove(object);
    rank(station, object);
  }

  private OptionalDouble score(int object) {
    return scores.containsKey(object)
        ? OptionalDouble.of(scores.get(object))
        : OptionalDouble.empty();
  }

  /** Among equal scores, the victim has the fewest requests in the whole network. */
  private void rank(StationView station, int object) {
    if (station.holds(object)) {
      victims.put(
          object, score(object).orElse(Double.NEGATIVE_INFINITY), station.networkRequests(object));
    } else {
      score(object).ifPresent(score -> candidates.put(object, -score, 0));
    }
  }
}
