package org.phycache.server.vip;

import java.util.ArrayList;
import java.util.List;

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

  ObjectVips(int id, int cells) {
    this.id = id;
    atStation = new long[cells];
    usable = new boolean[cells];
  }

  /** Whether no base station holds the object or has VIPs for it. */
  boolean isPlain() {
    return stationSum == 0 && copies == 0;
  }
}
