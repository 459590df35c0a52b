package org.phycache.server.vip;

/** Vu[j][k]: one user's count for one object, in bits. It exists while it is positive. */
final class UserVips {
  final UserBacklog owner;
  final ObjectVips object;
  long bits;

  /** Its index among its owner's priced counts, while it is one. */
  int place;

  UserVips(UserBacklog owner, ObjectVips object) {
    this.owner = owner;
    this.object = object;
  }
}
