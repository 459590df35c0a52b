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
  static final class Handle<T> {
    final T item;
    private final int id;
    private long key;
    private int place;
    private @Nullable Heap<T> heap;

    Handle(T item, int id) {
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

    private boolean precedes(Handle<?> other) {
      return key > other.key || (key == other.key && id < other.id);
    }
  }

  private Handle<?>[] handles = new Handle<?>[2];
  private int size;

  int size() {
    return size;
  }

  /** The children of place p are at 2 p + 1 and 2 p + 2. */
  @SuppressWarnings("unchecked") // Only its own handles enter it.
  Handle<T> at(int place) {
    return (Handle<T>) handles[place];
  }

  /** The first, as long as {@code wanted} holds. It is asked once for each. */
  List<T> first(Predicate<T> wanted) {
    List<T> first = new ArrayList<>();
    Queue<Handle<T>> edge = new PriorityQueue<>((a, b) -> a.precedes(b) ? -1 : 1);
    for (Handle<T> next = size == 0 ? null : at(0);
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
    if (size == handles.length) {
      handles = Arrays.copyOf(handles, 2 * size);
    }
    return size++;
  }

  private void remove(Handle<T> handle) {
    if (handle.place < --size) {
      settle(handles[size], handle.place);
    }
  }

  /** Puts a handle into the hole at {@code from}, or as far up or down from it as its key asks. */
  private void settle(Handle<?> handle, int from) {
    int hole = from;
    while (hole > 0 && handle.precedes(handles[(hole - 1) / 2])) {
      hole = fill(hole, (hole - 1) / 2);
    }
    for (int child = 2 * hole + 1; hole >= from && child < size; child = 2 * hole + 1) {
      child += child + 1 < size && handles[child + 1].precedes(handles[child]) ? 1 : 0;
      if (!handles[child].precedes(handle)) {
        break;
      }
      hole = fill(hole, child);
    }
    handles[hole] = handle;
    handle.place = hole;
  }

  private int fill(int hole, int from) {
    handles[hole] = handles[from];
    handles[hole].place = hole;
    return from;
  }
}
