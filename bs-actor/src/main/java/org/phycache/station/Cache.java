package org.phycache.station;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.PlacementData;

/** The objects that one base station holds, and the one that it is fetching. */
final class Cache {
  private final int capacity;
  private final int chunksPerObject;
  private final IntSet usable = new IntOpenHashSet();

  /** The chunks that have arrived of each object on its way. */
  private final Map<Integer, BitSet> arriving = new TreeMap<>();

  Cache(int capacity, int chunksPerObject) {
    this.capacity = capacity;
    this.chunksPerObject = chunksPerObject;
  }

  boolean isUsable(int object) {
    return usable.contains(object);
  }

  void obey(CacheOrder order) {
    switch (order.action()) {
      case EVICT -> usable.remove(order.object());
      case FETCH -> arriving.put(order.object(), new BitSet());
      case INSTALL -> usable.add(order.object());
    }
    if (usable.size() + arriving.size() > capacity) {
      throw new IllegalStateException(order + " overfills a cache of " + capacity);
    }
  }

  void store(PlacementData packet) {
    requireNonNull(arriving.get(packet.object()), "an object that was not admitted")
        .set(packet.index());
  }

  /** At a frame start: makes each wholly fetched object usable, and returns them. */
  List<Integer> finishFetches() {
    List<Integer> finished = new ArrayList<>();
    arriving.forEach(
        (object, chunks) -> {
          if (chunks.cardinality() == chunksPerObject) {
            finished.add(object);
          }
        });
    finished.forEach(arriving::remove);
    usable.addAll(finished);
    return finished;
  }
}
