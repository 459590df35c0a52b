package org.phycache.common.fault;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Holds packets until their slot. Those of one slot keep their order; jitter may swap the others.
 */
final class DelayLine<T> {
  private final NavigableMap<Integer, List<T>> bySlot = new TreeMap<>();

  void add(int slot, T packet) {
    bySlot.computeIfAbsent(slot, unused -> new ArrayList<>()).add(packet);
  }

  List<T> takeBefore(int slot) {
    Collection<List<T>> due = bySlot.headMap(slot).values();
    List<T> packets = new ArrayList<>();
    due.forEach(packets::addAll);
    due.clear();
    return packets;
  }

  Stream<T> waiting() {
    return bySlot.values().stream().flatMap(List::stream);
  }
}
