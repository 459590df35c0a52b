package org.phycache.server.vip;

import java.util.ArrayList;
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
  private final List<ObjectVips> priced = new ArrayList<>();
  private final NavigableSet<ObjectVips> plain;

  UserBacklog(int user) {
    plain =
        new TreeSet<>(
            (a, b) ->
                a.atUser[user] != b.atUser[user]
                    ? Long.compare(b.atUser[user], a.atUser[user])
                    : Integer.compare(a.id, b.id));
  }

  List<ObjectVips> priced() {
    return priced;
  }

  @Nullable ObjectVips bestPlain() {
    return plain.isEmpty() ? null : plain.first();
  }

  /** A plain object must be taken out before its count changes, and put back after. */
  void add(ObjectVips vips, boolean isPlain) {
    (isPlain ? plain : priced).add(vips);
  }

  void remove(ObjectVips vips, boolean wasPlain) {
    (wasPlain ? plain : priced).remove(vips);
  }
}
