package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Iterator;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.plugin.placement.StationView;

/** Evicts an object at random. */
final class RandomPlacement extends OrderedPlacement {
  private final UniformRandomProvider random;
  private final IntList cached = new IntArrayList();
  private final Int2IntMap places = new Int2IntOpenHashMap();

  RandomPlacement(UniformRandomProvider random) {
    this.random = random;
  }

  /** A shuffle that goes only as far as victims are asked for. */
  @Override
  Iterator<Integer> victims() {
    return new Iterator<>() {
      private int drawn;

      @Override
      public boolean hasNext() {
        return drawn < cached.size();
      }

      @Override
      public Integer next() {
        swap(drawn, drawn + random.nextInt(cached.size() - drawn));
        return cached.getInt(drawn++);
      }
    };
  }

  @Override
  public void onAdmitted(StationView station, int object) {
    super.onAdmitted(station, object);
    places.put(object, cached.size());
    cached.add(object);
  }

  @Override
  public void onEvicted(StationView station, int object) {
    swap(places.get(object), cached.size() - 1);
    places.remove(cached.removeInt(cached.size() - 1));
  }

  private void swap(int first, int second) {
    cached.set(first, cached.set(second, cached.getInt(first)));
    places.put(cached.getInt(first), first);
    places.put(cached.getInt(second), second);
  }
}
