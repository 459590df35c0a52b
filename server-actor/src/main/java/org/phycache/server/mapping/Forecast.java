package org.phycache.server.mapping;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.CompCluster;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Ready;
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
 * It drains each link at its present rate, and runs a radio scheduler of its own. It knows nothing
 * of lost packets.
 */
final class Forecast {
  /** A chunk on one link. */
  private static final class Queued {
    private final long ticket;
    private long unsentBits;

    Queued(Route route) {
      ticket = route.ticket();
      unsentBits = route.chunk().bits();
    }
  }

  private final Catalog catalog;
  private final CompCluster cluster;
  private final VipCounts caches;
  private final List<Deque<Queued>> links;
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
    links = Stream.<Deque<Queued>>generate(ArrayDeque::new).limit(cluster.size()).toList();
    linkBits = new long[cluster.size()];
    tracker = new ReadyTracker(cluster);
    radio = new RadioScheduler(policy, users, Urgency.BY_CHUNKS, tracker, (member, ticket) -> {});
  }

  /** The longest queue, in chunks, on any link that a chunk would cross; -1 if it needs none. */
  double linkQueue(Chunk chunk, Mode mode) {
    return longestQueue(chunk, mode, member -> catalog.chunkBits());
  }

  /** The longest wait, in slots, on any link that a chunk would cross; -1 if it needs none. */
  double linkSlots(Chunk chunk, Mode mode, long[] backhaulBits) {
    return longestQueue(chunk, mode, member -> Math.max(1, backhaulBits[member]));
  }

  private double longestQueue(Chunk chunk, Mode mode, IntToLongFunction unitBits) {
    double longest = -1;
    int own = cluster.memberOfUser(chunk.user());
    for (int member = nextLink(chunk, mode, own, 0);
        member >= 0;
        member = nextLink(chunk, mode, own, member + 1)) {
      longest = Math.max(longest, (double) linkBits[member] / unitBits.applyAsLong(member));
    }
    return longest;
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

  void add(Chunk chunk, Mode mode, int slot) {
    int own = cluster.memberOfUser(chunk.user());
    Route route = new Route(chunk, cluster.cellAt(own), mode, nextTicket++);
    tracker.expect(route);
    for (int member = mode == Mode.COMP ? 0 : own;
        member <= (mode == Mode.COMP ? cluster.size() - 1 : own);
        member++) {
      if (caches.isUsable(member, chunk.object())) {
        tracker.add(member, new Ready(route.ticket(), slot));
      } else {
        links.get(member).add(new Queued(route));
        linkBits[member] += chunk.bits();
      }
    }
    coordinatedChunks.addTo(chunk.user(), mode == Mode.COORDINATED ? 1 : 0);
    bits(mode).addTo(chunk.user(), chunk.bits());
    openChunks++;
  }

  boolean isIdle() {
    return openChunks == 0;
  }

  void advance(int slot, long[] backhaulBits) {
    if (openChunks > 0) {
      radio.schedule(new Step(slot, slot + 1)).grants().forEach(grant -> forget(grant.route()));
    }
    for (int member = 0; member < linkBits.length; member++) {
      if (linkBits[member] > 0) {
        drain(member, slot, Math.min(linkBits[member], backhaulBits[member]));
      }
    }
  }

  /** A latency holds nothing up but the chunk itself, so counting it would leave the link idle. */
  private void drain(int member, int slot, long bits) {
    Deque<Queued> link = links.get(member);
    linkBits[member] -= bits;
    long left = bits;
    while (!link.isEmpty() && link.getFirst().unsentBits <= left) {
      left -= link.getFirst().unsentBits;
      tracker.add(member, new Ready(link.removeFirst().ticket, slot + 1));
    }
    if (left > 0) {
      link.getFirst().unsentBits -= left;
    }
  }

  /** Does to the estimate what a handover does to the real queues. */
  void handOver(Handover handover) {
    radio.handOver(handover).forEach(this::forget);
    for (int member = 0; member < linkBits.length; member++) {
      links.get(member).removeIf(queued -> tracker.route(queued.ticket) == null);
      linkBits[member] = links.get(member).stream().mapToLong(queued -> queued.unsentBits).sum();
    }
  }

  /**
   * The first member from {@code from} on whose link a chunk for the member {@code own} would
   * cross, or -1.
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
