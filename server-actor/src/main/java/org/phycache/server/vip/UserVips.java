package org.phycache.server.vip;

/** Vu[j][k]: one user's count for one object, in bits. It exists while it is positive. */
final class UserVips {
  final UserBacklog owner;
  final ObjectVips object;
  long bits;

  /** Its places among its owner's counts, for each mode. */
  final Heap.Handle<UserVips> coordinated;

  final Heap.Handle<UserVips> comp;

  UserVips(UserBacklog owner, ObjectVips object) {
    this.owner = owner;
    this.object = object;
    coordinated = new Heap.Handle<>(this, object.id);
    comp = new Heap.Handle<>(this, object.id);
  }
}
