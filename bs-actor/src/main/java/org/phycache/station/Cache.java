package org.phycache.station;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.phycache.common.config.PlanView;
import org.phycache.common.network.Catalog;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.CacheReport;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Payload;
import org.phycache.common.packet.SerialSet;

/** The objects that one base station holds, and those that it is fetching. */
final class Cache {
  /** The chunks that have arrived of an object on its way. */
  private record Fetch(SortedMap<Integer, Payload> chunks, SerialSet indices) {}

  private final PlanView planView;
  private final int cell;
  private long heldBits;
  private final Catalog catalog;

  /** Each object's chunks, in order. */
  private final Int2ObjectMap<List<Payload>> usable = new Int2ObjectOpenHashMap<>();

  private final Map<Integer, Fetch> arriving = new TreeMap<>();

  Cache(PlanView planView, int cell) {
    this.planView = planView;
    this.cell = cell;
    catalog = planView.plan().catalog();
  }

  /** With the places of the objects on their way. */
  long heldBits() {
    return heldBits;
  }

  boolean isUsable(int object) {
    return usable.containsKey(object);
  }

  Payload read(Chunk chunk) {
    return requireNonNull(usable.get(chunk.object()), "a mark for an object that is not cached")
        .get(chunk.index());
  }

  void obey(CacheOrder order) {
    heldBits += (order.action() == CacheOrder.Action.EVICT ? -1 : 1) * catalog.bits(order.object());
    switch (order.action()) {
      case EVICT -> {
        usable.remove(order.object());
        arriving.remove(order.object());
      }
      case FETCH -> arriving.put(order.object(), new Fetch(new TreeMap<>(), new SerialSet()));
      case INSTALL, PRELOAD -> usable.put(order.object(), copyFromLibrary(order.object()));
    }
    long capacityBits = planView.now().scenario().cache().bits(cell);
    if (heldBits > capacityBits && order.action() != CacheOrder.Action.EVICT) {
      throw new IllegalStateException(order + " overfills a cache of " + capacityBits + " bits");
    }
  }

  /**
   * Keeps a chunk of the fetch under way. After a fault, one of an earlier fetch may still arrive.
   */
  void store(BackhaulPacket packet) {
    Fetch fetch = arriving.get(packet.object());
    if (fetch != null) {
      fetch.chunks().put(packet.index(), packet.payload());
      fetch.indices().add(packet.index());
    }
  }

  List<CacheReport.Partial> partialObjects() {
    List<CacheReport.Partial> partial = new ArrayList<>();
    arriving.forEach(
        (object, fetch) -> partial.add(new CacheReport.Partial(object, fetch.indices().ranges())));
    return partial;
  }

  void abandonFetches() {
    arriving.keySet().forEach(object -> heldBits -= catalog.bits(object));
    arriving.clear();
  }

  /** By rising id. */
  List<Integer> usableObjects() {
    return usable.keySet().intStream().sorted().boxed().toList();
  }

  /** The objects on their way of which every chunk has arrived. */
  List<Integer> wholeFetches() {
    List<Integer> whole = new ArrayList<>();
    arriving.forEach(
        (object, fetch) -> {
          if (fetch.chunks().size() == catalog.chunks(object)) {
            whole.add(object);
          }
        });
    return whole;
  }

  /** At a frame start: makes each wholly fetched object usable, and returns them. */
  List<Integer> finishFetches() {
    List<Integer> finished = wholeFetches();
    for (int object : finished) {
      usable.put(object, List.copyOf(requireNonNull(arriving.remove(object)).chunks().values()));
    }
    return finished;
  }

  private List<Payload> copyFromLibrary(int object) {
    if (!catalog.payloads() && !catalog.isFile(object)) {
      return Collections.nCopies(catalog.chunks(object), Payload.NONE);
    }
    return IntStream.range(0, catalog.chunks(object))
        .mapToObj(index -> Payload.read(catalog, object, index, catalog.bits(object, index)))
        .toList();
  }
}
