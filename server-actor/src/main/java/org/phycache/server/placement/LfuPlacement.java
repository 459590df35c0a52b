package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.List;

/**
 * Least Frequently Used, by the requests of the cell's own user. It swaps only for a strictly
 * higher count. Among equal counts, the victim has the fewest requests in the whole network.
 */
final class LfuPlacement implements PlacementPolicy {
  private final Int2LongOpenHashMap requests = new Int2LongOpenHashMap();
  private final Ranking candidates = new Ranking();
  private final Ranking victims = new Ranking();

  @Override
  public List<Swap> plan(StationView station) {
    return GreedySwaps.plan(
        station,
        candidates.iterator(),
        victims.iterator(),
        swap ->
            swap.victim().isEmpty()
                || requests.get(swap.admitted()) > requests.get(swap.victim().getAsInt()));
  }

  @Override
  public void onRequest(StationView station, int user, int object) {
    if (user == station.cell()) {
      requests.addTo(object, 1);
    }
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

  private void rank(StationView station, int object) {
    double count = (double) requests.get(object);
    if (station.holds(object)) {
      victims.put(object, count, station.networkRequests(object));
    } else if (count > 0) {
      candidates.put(object, -count, 0);
    }
  }
}
