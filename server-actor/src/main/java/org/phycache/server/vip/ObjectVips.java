package org.phycache.server.vip;

/** One object's VIP counts, in bits, and where it is usable. Index j or n is a cell. */
final class ObjectVips {
  final int id;

  /** Vu[j][k]. */
  final long[] atUser;

  /** Vb[n][k]. */
  final long[] atStation;

  /** s[n][k]. */
  final boolean[] usable;

  long userSum;
  long stationSum;
  int copies;

  ObjectVips(int id, int cells) {
    this.id = id;
    atUser = new long[cells];
    atStation = new long[cells];
    usable = new boolean[cells];
  }

  /** Whether no base station holds the object or has VIPs for it. */
  boolean isPlain() {
    return stationSum == 0 && copies == 0;
  }
}
