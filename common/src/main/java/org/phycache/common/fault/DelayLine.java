package org.phycache.common.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.phycache.common.time.BySlot;

/**
 * Holds packets until their slot. Those of one slot keep their order; jitter may swap the others.
 */
final class DelayLine<T> {
  private record Delayed<T>(int slot, T packet) {}

  /** In order of slots, but for those that were added since the last were taken. */
  private List<Delayed<T>> line = new ArrayList<>();

  private int earliest = Integer.MAX_VALUE;

  void add(int slot, T packet) {
    line.add(new Delayed<>(slot, packet));
    earliest = Math.min(earliest, slot);
  }

  List<T> takeBefore(int slot) {
    if (earliest >= slot) {
      return List.of();
    }
    line = BySlot.sorted(line, Delayed::slot);
    List<T> due = new ArrayList<>(line.size());
    while (due.size() < line.size() && line.get(due.size()).slot() < slot) {
      due.add(line.get(due.size()).packet());
    }
    line.subList(0, due.size()).clear();
    earliest = line.isEmpty() ? Integer.MAX_VALUE : line.get(0).slot();
    return due;
  }

  boolean isEmpty() {
    return line.isEmpty();
  }

  Stream<T> waiting() {
    return line.stream().map(Delayed::packet);
  }
}
