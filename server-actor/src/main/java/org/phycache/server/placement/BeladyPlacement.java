package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Iterator;
import org.phycache.common.packet.Pairs;
import org.phycache.plugin.placement.StationView;

/**
 * Belady's rule (1966): it always admits, and evicts what its cell will ask for last. For equal
 * sizes, no policy that admits every miss has more hits. It does not bound delay.
 */
final class BeladyPlacement extends OrderedPlacement {
  private final LongList future;

  /** For each request, the place of the next one for its object. */
  private final int[] following;

  /** For each object, the place of its first request that has not been heard. */
  private final Int2IntMap next = new Int2IntOpenHashMap();

  private final Ranking cached = new Ranking();

  /**
   * The requests of a warm start have the slot -1, and are ticked off one by one. Others go by
   * their slots, since some may be lost.
   */
  private boolean isWarming;

  BeladyPlacement(LongList future) {
    this.future = future;
    following = new int[future.size()];
    next.defaultReturnValue(future.size());
    for (int place = future.size() - 1; place >= 0; place--) {
      following[place] = next.put(Pairs.second(future.getLong(place)), place);
    }
  }

  @Override
  Iterator<Integer> victims() {
    return cached.iterator();
  }

  @Override
  void onAsked(int object) {
    int place = next.get(object);
    isWarming = place < following.length && Pairs.first(future.getLong(place)) < 0;
    if (isWarming) {
      next.put(object, following[place]);
    }
  }

  @Override
  void onHit(StationView station, int object) {
    rank(object, isWarming && station.slot() == 0 ? -1 : station.slot() + 1);
  }

  @Override
  public void onAdmitted(StationView station, int object) {
    super.onAdmitted(station, object);
    rank(object, station.slot() == 0 ? -1 : station.slot());
  }

  @Override
  public void onEvicted(StationView station, int object) {
    cached.remove(object);
  }

  private void rank(int object, int fromSlot) {
    int place = next.get(object);
    while (place < following.length && Pairs.first(future.getLong(place)) < fromSlot) {
      place = following[place];
      next.put(object, place);
    }
    cached.put(object, -place, 0);
  }
}
