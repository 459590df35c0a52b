package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Iterator;
import org.phycache.plugin.placement.StationView;

/**
 * Greedy-Dual-Size-Frequency (Cherkasova, 1998), with a cost of 1 for each miss. An object's
 * priority is its hits over its size, plus the priority of the latest victim, which ages the
 * others.
 */
final class GdsfPlacement extends OrderedPlacement {
  private final Ranking cached = new Ranking();
  private final Int2IntOpenHashMap requests = new Int2IntOpenHashMap();
  private final Int2DoubleOpenHashMap priorities = new Int2DoubleOpenHashMap();
  private double age;
  private long turn;

  @Override
  Iterator<Integer> victims() {
    return cached.iterator();
  }

  @Override
  void onHit(StationView station, int object) {
    double priority =
        age + (requests.addTo(object, 1) + 1.0) * station.unitBits() / station.sizeBits(object);
    priorities.put(object, priority);
    cached.put(object, priority, turn++);
  }

  @Override
  public void onAdmitted(StationView station, int object) {
    super.onAdmitted(station, object);
    onHit(station, object);
  }

  @Override
  public void onEvicted(StationView station, int object) {
    age = Math.max(age, priorities.remove(object));
    requests.remove(object);
    cached.remove(object);
  }
}
