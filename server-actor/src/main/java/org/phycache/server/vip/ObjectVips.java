package org.phycache.server.vip;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One object's VIP counts, in bits, and where it is usable. Index n is a member. */
final class ObjectVips {
  final int id;

  /** Every positive Vu[j][k]. */
  final List<UserVips> atUsers = new ArrayList<>(2);

  /** Vb[n][k]. */
  final long[] atStation;

  /** s[n][k]. */
  final boolean[] usable;

  long stationSum;
  int copies;

  /** By member, its place in that station's backlog, once it has had one. */
  private final Heap.@Nullable Handle<?>[] handles;

  /** Whether its users' heaps have yet to hear of a change. */
  boolean stale;

  ObjectVips(int id, int cells) {
    this.id = id;
    atStation = new long[cells];
    usable = new boolean[cells];
    handles = new Heap.Handle<?>[cells];
  }

  @SuppressWarnings("unchecked") // Only this makes them.
  Heap.Handle<ObjectVips> handleAt(int station) {
    Heap.Handle<?> handle = handles[station];
    if (handle == null) {
      handle = new Heap.Handle<>(this, id);
      handles[station] = handle;
    }
    return (Heap.Handle<ObjectVips>) handle;
  }

  /** Whether no base station holds the object or has VIPs for it. */
  boolean isPlain() {
    return stationSum == 0 && copies == 0;
  }
}
