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
import org.phycache.common.config.LibraryConfig;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Payload;

/** The objects that one base station holds, and the one that it is fetching. */
final class Cache {
  private final int capacity;
  private final LibraryConfig library;

  /** Each object's chunks, in order. */
  private final Int2ObjectMap<List<Payload>> usable = new Int2ObjectOpenHashMap<>();

  /** The chunks that have arrived of each object on its way, by index. */
  private final Map<Integer, SortedMap<Integer, Payload>> arriving = new TreeMap<>();

  Cache(int capacity, LibraryConfig library) {
    this.capacity = capacity;
    this.library = library;
  }

  boolean isUsable(int object) {
    return usable.containsKey(object);
  }

  Payload read(Chunk chunk) {
    return requireNonNull(usable.get(chunk.object()), "a mark for an object that is not cached")
        .get(chunk.index());
  }

  void obey(CacheOrder order) {
    switch (order.action()) {
      case EVICT -> usable.remove(order.object());
      case FETCH -> arriving.put(order.object(), new TreeMap<>());
      case INSTALL, PRELOAD -> usable.put(order.object(), copyFromLibrary(order.object()));
    }
    if (usable.size() + arriving.size() > capacity) {
      throw new IllegalStateException(order + " overfills a cache of " + capacity);
    }
  }

  /**
   * Keeps a chunk of the fetch under way. After a fault, one of an earlier fetch may still arrive.
   */
  void store(BackhaulPacket packet) {
    SortedMap<Integer, Payload> chunks = arriving.get(packet.object());
    if (chunks != null) {
      chunks.put(packet.index(), packet.payload());
    }
  }

  /** The indices that the fetch under way still lacks. */
  List<Integer> missingChunks() {
    return arriving.values().stream()
        .flatMap(
            chunks ->
                IntStream.range(0, library.chunksPerObject())
                    .boxed()
                    .filter(index -> !chunks.containsKey(index)))
        .toList();
  }

  void abandonFetches() {
    arriving.clear();
  }

  /** By rising id. */
  List<Integer> usableObjects() {
    return usable.keySet().intStream().sorted().boxed().toList();
  }

  /** At a frame start: makes each wholly fetched object usable, and returns them. */
  List<Integer> finishFetches() {
    List<Integer> finished = new ArrayList<>();
    arriving.forEach(
        (object, chunks) -> {
          if (chunks.size() == library.chunksPerObject()) {
            usable.put(object.intValue(), List.copyOf(chunks.values()));
            finished.add(object);
          }
        });
    finished.forEach(arriving::remove);
    return finished;
  }

  private List<Payload> copyFromLibrary(int object) {
    if (!library.payloads()) {
      return Collections.nCopies(library.chunksPerObject(), Payload.NONE);
    }
    return IntStream.range(0, library.chunksPerObject())
        .mapToObj(index -> Payload.of(object, index, library.payloadBytes()))
        .toList();
  }
}
