package org.phycache.server.vip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap whose items know their places, so that one can move or leave in logarithmic time.
 * The largest key is first, and among equals the lowest id.
 */
final class Heap<T> {
  /** One item's place in one heap. */
  static final class Seat<T> {
    final T item;
    private final int id;
    private long key;
    private int place;
    private @Nullable Heap<T> heap;

    Seat(T item, int id) {
      this.item = item;
      this.id = id;
    }

    long key() {
      return key;
    }

    /** Into {@code target} with this key, from wherever it is. */
    void moveTo(Heap<T> target, long newKey) {
      if (!target.equals(heap)) {
        leave();
        heap = target;
        place = target.grow();
      }
      key = newKey;
      target.settle(this, place);
    }

    void leave() {
      if (heap != null) {
        heap.remove(this);
        heap = null;
      }
    }

    private boolean precedes(Seat<?> other) {
      return key > other.key || (key == other.key && id < other.id);
    }
  }

  private Seat<?>[] seats = new Seat<?>[2];
  private int size;

  int size() {
    return size;
  }

  /** The children of place p are at 2 p + 1 and 2 p + 2. */
  @SuppressWarnings("unchecked") // Only its own seats enter it.
  Seat<T> at(int place) {
    return (Seat<T>) seats[place];
  }

  /** The first, as long as {@code wanted} holds. It is asked once for each. */
  List<T> first(Predicate<T> wanted) {
    List<T> first = new ArrayList<>();
    Queue<Seat<T>> edge = new PriorityQueue<>((a, b) -> a.precedes(b) ? -1 : 1);
    for (Seat<T> next = size == 0 ? null : at(0);
        next != null && wanted.test(next.item);
        next = edge.poll()) {
      first.add(next.item);
      for (int child = 2 * next.place + 1; child < Math.min(size, 2 * next.place + 3); child++) {
        edge.add(at(child));
      }
    }
    return first;
  }

  private int grow() {
    if (size == seats.length) {
      seats = Arrays.copyOf(seats, 2 * size);
    }
    return size++;
  }

  private void remove(Seat<T> seat) {
    if (seat.place < --size) {
      settle(seats[size], seat.place);
    }
  }

  /** Puts a seat into the hole at {@code from}, or as far up or down from it as its key asks. */
  private void settle(Seat<?> seat, int from) {
    int hole = from;
    while (hole > 0 && seat.precedes(seats[(hole - 1) / 2])) {
      hole = fill(hole, (hole - 1) / 2);
    }
    for (int child = 2 * hole + 1; hole >= from && child < size; child = 2 * hole + 1) {
      child += child + 1 < size && seats[child + 1].precedes(seats[child]) ? 1 : 0;
      if (!seats[child].precedes(seat)) {
        break;
      }
      hole = fill(hole, child);
    }
    seats[hole] = seat;
    seat.place = hole;
  }

  private int fill(int hole, int from) {
    seats[hole] = seats[from];
    seats[hole].place = hole;
    return from;
  }
}
