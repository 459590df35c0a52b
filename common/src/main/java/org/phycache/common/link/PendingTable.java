package org.phycache.common.link;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.phycache.common.config.BackhaulConfig;
import org.phycache.common.packet.BackhaulPacket;

/**
 * The chunks that wait to cross one link, in a data queue and a placement queue. With collapsing it
 * is a pending-interest table: a packet joins any that waits for the same chunk, and all leave
 * together when the first of them has its turn.
 */
final class PendingTable {
  /** Keeps five shares of 0.2 from falling just short of one turn. */
  private static final double ROUNDING = 1e-9;

  private final BackhaulConfig config;

  /** Each entry is the packets of one crossing. It is emptied when it leaves. */
  private final Deque<List<BackhaulPacket>> data = new ArrayDeque<>();

  private final Deque<List<BackhaulPacket>> placement = new ArrayDeque<>();
  private final Long2ObjectMap<List<BackhaulPacket>> byChunk = new Long2ObjectOpenHashMap<>();
  private int crossings;
  private double placementTurns;

  PendingTable(BackhaulConfig config) {
    this.config = config;
  }

  /** How many chunks must still cross. */
  int crossings() {
    return crossings;
  }

  boolean holdsPlacement() {
    return !placement.isEmpty();
  }

  void add(BackhaulPacket packet) {
    List<BackhaulPacket> entry =
        config.collapse()
            ? byChunk.computeIfAbsent(key(packet), unused -> new ArrayList<>(1))
            : new ArrayList<>(1);
    crossings += entry.isEmpty() ? 1 : 0;
    entry.add(packet);
    (packet.placed() ? placement : data).add(entry);
  }

  /** The size of the chunk whose turn it is. */
  long nextBits() {
    return nextQueue().getFirst().get(0).bits();
  }

  /** Takes the packets whose turn it is. */
  List<BackhaulPacket> take() {
    Deque<List<BackhaulPacket>> queue = nextQueue();
    if (!data.isEmpty() && !placement.isEmpty()) {
      placementTurns =
          Math.max(0, placementTurns + config.placementShare() - (isPlacementsTurn() ? 1 : 0));
    }
    List<BackhaulPacket> entry = queue.removeFirst();
    List<BackhaulPacket> packets = List.copyOf(entry);
    entry.clear();
    byChunk.remove(key(packets.get(0)));
    crossings--;
    dropDeparted(data);
    dropDeparted(placement);
    return packets;
  }

  void removeData(Predicate<BackhaulPacket> unwanted) {
    for (List<BackhaulPacket> entry : data) {
      long key = entry.isEmpty() ? 0 : key(entry.get(0));
      if (entry.removeIf(unwanted) && entry.isEmpty()) {
        byChunk.remove(key);
        crossings--;
      }
    }
    data.removeIf(List::isEmpty);
  }

  /** Every waiting packet, once. */
  Stream<BackhaulPacket> waiting() {
    Stream<List<BackhaulPacket>> entries =
        config.collapse()
            ? byChunk.values().stream()
            : Stream.concat(data.stream(), placement.stream());
    return entries.flatMap(List::stream);
  }

  private Deque<List<BackhaulPacket>> nextQueue() {
    return data.isEmpty() || (!placement.isEmpty() && isPlacementsTurn()) ? placement : data;
  }

  private boolean isPlacementsTurn() {
    return placementTurns + config.placementShare() >= 1 - ROUNDING;
  }

  private static void dropDeparted(Deque<List<BackhaulPacket>> queue) {
    while (!queue.isEmpty() && queue.getFirst().isEmpty()) {
      queue.removeFirst();
    }
  }

  private static long key(BackhaulPacket packet) {
    return (long) packet.object() << Integer.SIZE | packet.index();
  }
}
