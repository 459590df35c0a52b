package org.phycache.server.vip;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One object's VIP counts, in bits, and where it is usable. Index n is a seat. */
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

  /** By seat, its place in that station's backlog, once it has had one. */
  private final Heap.@Nullable Seat<?>[] seats;

  /** Whether its users' heaps have yet to hear of a change. */
  boolean stale;

  ObjectVips(int id, int cells) {
    this.id = id;
    atStation = new long[cells];
    usable = new boolean[cells];
    seats = new Heap.Seat<?>[cells];
  }

  @SuppressWarnings("unchecked") // Only this makes them.
  Heap.Seat<ObjectVips> seatAt(int station) {
    Heap.Seat<?> seat = seats[station];
    if (seat == null) {
      seat = new Heap.Seat<>(this, id);
      seats[station] = seat;
    }
    return (Heap.Seat<ObjectVips>) seat;
  }

  /** Whether no base station holds the object or has VIPs for it. */
  boolean isPlain() {
    return stationSum == 0 && copies == 0;
  }
}
