package org.phycache.server.mapping;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.CompCluster;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Route;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;
import org.phycache.server.grant.RadioPolicy;
import org.phycache.server.grant.RadioScheduler;
import org.phycache.server.grant.ReadyTracker;
import org.phycache.server.grant.Urgency;
import org.phycache.server.radio.UserScheduler;
import org.phycache.server.vip.VipCounts;

/**
 * The server's estimate of the links' queues and the radio's buffers, from its own decisions alone.
 * It drains each link at the rate that the virtual plane assumes, and runs a radio scheduler of its
 * own. By itself it knows nothing of faults.
 */
final class Forecast {
  private final Catalog catalog;
  private final CompCluster cluster;
  private final VipCounts caches;
  private final long[] linkBits;
  private final Int2IntOpenHashMap coordinatedChunks = new Int2IntOpenHashMap();
  private final Int2LongOpenHashMap compBits = new Int2LongOpenHashMap();
  private final Int2LongOpenHashMap coordinatedBits = new Int2LongOpenHashMap();
  private final ReadyTracker tracker;
  private final RadioScheduler radio;
  private long nextTicket;
  private int openChunks;

  Forecast(Catalog catalog, VipCounts caches, RadioPolicy policy, UserScheduler users) {
    this.catalog = catalog;
    this.caches = caches;
    cluster = caches.cluster();
    linkBits = new long[cluster.size()];
    tracker = new ReadyTracker(cluster);
    radio = new RadioScheduler(policy, users, Urgency.BY_CHUNKS, tracker, (seat, ticket) -> {});
  }

  /** The longest queue, in chunks, on any link that a chunk would cross; -1 if it needs none. */
  double linkQueue(Chunk chunk, Mode mode) {
    return longestQueue(chunk, mode, seat -> catalog.chunkBits());
  }

  /** The longest wait, in slots, on any link that a chunk would cross; -1 if it needs none. */
  double linkSlots(Chunk chunk, Mode mode, long[] backhaulBits) {
    return longestQueue(chunk, mode, seat -> Math.max(1, backhaulBits[seat]));
  }

  private double longestQueue(Chunk chunk, Mode mode, IntToLongFunction unitBits) {
    double longest = -1;
    int own = cluster.seatOfUser(chunk.user());
    for (int seat = nextLink(chunk, mode, own, 0);
        seat >= 0;
        seat = nextLink(chunk, mode, own, seat + 1)) {
      longest = Math.max(longest, (double) linkBits[seat] / unitBits.applyAsLong(seat));
    }
    return longest;
  }

  void setLinkBits(int seat, long bits) {
    linkBits[seat] = bits;
  }

  /** What has been routed to a user in one mode, and not yet sent over the radio. */
  long bitsOnTheirWay(int user, Mode mode) {
    return bits(mode).get(user);
  }

  private Int2LongOpenHashMap bits(Mode mode) {
    return mode == Mode.COMP ? compBits : coordinatedBits;
  }

  /** How many of a user's chunks are on their way in coordinated mode. */
  int coordinatedChunks(int user) {
    return coordinatedChunks.get(user);
  }

  void add(Chunk chunk, Mode mode, int slot, long[] backhaulBits) {
    long waitSlots = 0;
    int own = cluster.seatOfUser(chunk.user());
    for (int seat = nextLink(chunk, mode, own, 0);
        seat >= 0;
        seat = nextLink(chunk, mode, own, seat + 1)) {
      linkBits[seat] += chunk.bits();
      waitSlots =
          Math.max(waitSlots, -Math.floorDiv(-linkBits[seat], Math.max(1, backhaulBits[seat])));
    }
    coordinatedChunks.addTo(chunk.user(), mode == Mode.COORDINATED ? 1 : 0);
    bits(mode).addTo(chunk.user(), chunk.bits());
    openChunks++;

    // A latency holds nothing up but the chunk itself, so counting it would only leave the link
    // idle.
    tracker.assumeReady(
        new Route(chunk, cluster.cellOfUser(chunk.user()), mode, nextTicket++),
        (int) Math.min(Integer.MAX_VALUE, slot + waitSlots));
  }

  void advance(int slot, long[] backhaulBits) {
    if (openChunks > 0) {
      radio.schedule(new Step(slot, slot + 1)).grants().forEach(grant -> forget(grant.route()));
    }
    for (int seat = 0; seat < linkBits.length; seat++) {
      linkBits[seat] = Math.max(0, linkBits[seat] - backhaulBits[seat]);
    }
  }

  /** Does to the estimate what a handover does to the real queues. */
  void handOver(Handover handover) {
    List<Route> before = tracker.routes();
    Set<Route> cancelled = new HashSet<>(radio.handOver(handover));
    cancelled.forEach(this::forget);
    for (int seat = 0; seat < linkBits.length; seat++) {
      // What is still queued on a link is what was routed over it last.
      long unexplained = linkBits[seat];
      for (int index = before.size() - 1; index >= 0 && unexplained > 0; index--) {
        Route route = before.get(index);
        if (nextLink(route.chunk(), route.mode(), cluster.seatOfCell(route.cell()), seat) == seat) {
          long queued = Math.min(unexplained, route.chunk().bits());
          unexplained -= queued;
          linkBits[seat] -= cancelled.contains(route) ? queued : 0;
        }
      }
    }
  }

  /**
   * The first seat from {@code from} on whose link a chunk for the seat {@code own} would cross, or
   * -1.
   */
  private int nextLink(Chunk chunk, Mode mode, int own, int from) {
    if (mode == Mode.COMP) {
      return caches.nextWithout(from, chunk.object());
    }
    return own >= from && !caches.isUsable(own, chunk.object()) ? own : -1;
  }

  private void forget(Route route) {
    coordinatedChunks.addTo(route.chunk().user(), route.mode() == Mode.COORDINATED ? -1 : 0);
    bits(route.mode()).addTo(route.chunk().user(), -route.chunk().bits());
    openChunks--;
  }
}
