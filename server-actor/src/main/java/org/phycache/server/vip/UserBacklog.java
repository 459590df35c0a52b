package org.phycache.server.vip;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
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
  private static final Comparator<UserVips> BY_COUNT =
      (a, b) ->
          a.bits != b.bits
              ? Long.compare(b.bits, a.bits)
              : Integer.compare(a.object.id, b.object.id);

  final int user;
  final int seat;
  final Int2ObjectMap<UserVips> byObject = new Int2ObjectOpenHashMap<>(2);
  private UserVips[] priced = new UserVips[2];
  private int pricedCount;
  private @Nullable UserVips bestPlain;
  private final NavigableSet<UserVips> plain = new TreeSet<>(BY_COUNT);

  UserBacklog(int user, int seat) {
    this.user = user;
    this.seat = seat;
  }

  /** In no order. Only the first {@link #pricedCount} count. */
  UserVips[] priced() {
    return priced;
  }

  int pricedCount() {
    return pricedCount;
  }

  /** By falling count. */
  Iterator<UserVips> plain() {
    return plain.iterator();
  }

  @Nullable UserVips bestPlain() {
    return bestPlain;
  }

  /** A plain object must be taken out before its count changes, and put back after. */
  void add(UserVips vips, boolean isPlain) {
    if (isPlain) {
      plain.add(vips);
      bestPlain = plain.first();
      return;
    }
    if (pricedCount == priced.length) {
      priced = Arrays.copyOf(priced, 2 * pricedCount);
    }
    vips.place = pricedCount++;
    priced[vips.place] = vips;
  }

  void remove(UserVips vips, boolean wasPlain) {
    if (wasPlain) {
      plain.remove(vips);
      bestPlain = plain.isEmpty() ? null : plain.first();
    } else {
      priced[vips.place] = priced[--pricedCount];
      priced[vips.place].place = vips.place;
    }
  }
}
