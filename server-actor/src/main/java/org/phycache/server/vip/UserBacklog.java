package org.phycache.server.vip;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The objects with a positive count at one user.
 *
 * <p>Under overload there are thousands, and most are plain: no base station holds them or has VIPs
 * for them. Plain objects all have one price, so only the one with the largest count can win.
 */
final class UserBacklog {
  final int user;
  final int seat;
  final Int2ObjectMap<UserVips> byObject = new Int2ObjectOpenHashMap<>(2);
  private final List<UserVips> priced = new ArrayList<>();
  private final NavigableSet<UserVips> plain =
      new TreeSet<>(
          (a, b) ->
              a.bits != b.bits
                  ? Long.compare(b.bits, a.bits)
                  : Integer.compare(a.object.id, b.object.id));

  UserBacklog(int user, int seat) {
    this.user = user;
    this.seat = seat;
  }

  List<UserVips> priced() {
    return priced;
  }

  /** By falling count. */
  Iterator<UserVips> plain() {
    return plain.iterator();
  }

  @Nullable UserVips bestPlain() {
    return plain.isEmpty() ? null : plain.first();
  }

  /** A plain object must be taken out before its count changes, and put back after. */
  void add(UserVips vips, boolean isPlain) {
    (isPlain ? plain : priced).add(vips);
  }

  void remove(UserVips vips, boolean wasPlain) {
    (wasPlain ? plain : priced).remove(vips);
  }
}
