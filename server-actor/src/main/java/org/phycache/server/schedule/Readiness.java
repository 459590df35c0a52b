package org.phycache.server.schedule;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.phycache.common.packet.Mode;
import org.phycache.common.packet.Ready;
import org.phycache.common.packet.Route;

/** Follows each routed chunk until every base station that must send it has it. */
final class Readiness {
  private static final class Progress implements Comparable<Progress> {
    private final Route route;
    private int stationsMissing;
    private int slot;

    Progress(Route route, int stationsMissing) {
      this.route = route;
      this.stationsMissing = stationsMissing;
    }

    @Override
    public int compareTo(Progress other) {
      return slot != other.slot
          ? Integer.compare(slot, other.slot)
          : Long.compare(route.ticket(), other.route.ticket());
    }
  }

  private final int cells;
  private final Long2ObjectMap<Progress> incomplete = new Long2ObjectOpenHashMap<>();
  private final Queue<Progress> complete = new PriorityQueue<>();

  Readiness(int cells) {
    this.cells = cells;
  }

  void expect(Route route) {
    incomplete.put(route.ticket(), new Progress(route, route.mode() == Mode.COMP ? cells : 1));
  }

  void add(Ready ready) {
    Progress progress = requireNonNull(incomplete.get(ready.ticket()), "an unknown ticket");
    progress.slot = Math.max(progress.slot, ready.slot());
    if (--progress.stationsMissing == 0) {
      complete.add(incomplete.remove(ready.ticket()));
    }
  }

  /** The next chunk that is ready by {@code slot}: earliest first, then in order of routing. */
  @Nullable Route poll(int slot) {
    Progress next = complete.peek();
    return next == null || next.slot > slot ? null : complete.remove().route;
  }
}
