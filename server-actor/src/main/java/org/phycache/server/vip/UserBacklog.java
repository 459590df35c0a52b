package org.phycache.server.vip;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The objects with a positive count at one user.
 *
 * <p>Near the capacity there are hundreds, and few change in a slot. So each mode keeps them in
 * heaps, by the count less the stations' counts. What remains of the price depends only on who
 * holds the object, so each heap has one kind of holders.
 */
final class UserBacklog {
  /** For the coordinated mode: the user's own station holds it, or does not. */
  static final int HIT = 0;

  static final int MISS = 1;

  /** For CoMP: which stations hold it. */
  static final int ALL = 2;

  static final int OWN_ONLY = 3;
  static final int NONE = 4;
  static final int SOME = 5;

  final int user;
  final int member;
  final Int2ObjectMap<UserVips> byObject = new Int2ObjectOpenHashMap<>(2);
  private final @Nullable Heap<?>[] heaps = new Heap<?>[SOME + 1];

  UserBacklog(int user, int member) {
    this.user = user;
    this.member = member;
  }

  /** Null if it has never had an object of this kind. */
  @SuppressWarnings("unchecked") // Only file() makes them.
  @Nullable Heap<UserVips> heap(int kind) {
    return (Heap<UserVips>) heaps[kind];
  }

  /** Puts a count where it now belongs. */
  void file(UserVips own) {
    ObjectVips object = own.object;
    boolean hit = object.usable[member];
    own.coordinated.moveTo(open(hit ? HIT : MISS), own.bits - object.atStation[member]);
    own.comp.moveTo(
        open(
            object.copies == object.usable.length
                ? ALL
                : object.copies == 0 ? NONE : object.copies == 1 && hit ? OWN_ONLY : SOME),
        own.bits - object.stationSum);
  }

  private Heap<UserVips> open(int kind) {
    Heap<UserVips> heap = heap(kind);
    if (heap == null) {
      heap = new Heap<>();
      heaps[kind] = heap;
    }
    return heap;
  }
}
