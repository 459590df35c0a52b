package org.phycache.server.grant;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.Catalog;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Route;

/**
 * Serves first the request with the least left to send, which minimises the mean delay (Schrage,
 * 1968). A request gains weight as it waits, so that none starves.
 */
public final class ShortFirst implements Urgency {
  /** With each wait of this length, a request gains its weight once more. */
  private static final double PATIENCE_SECONDS = 2;

  private static final double OVERTAKING = 4;

  private final Catalog catalog;
  private final double patienceSlots;

  public ShortFirst(RunPlan plan) {
    catalog = plan.catalog();
    patienceSlots = PATIENCE_SECONDS / plan.scenario().time().seconds(1);
  }

  @Override
  public double weight(int waitedSlots, Route head, int chunks, long bits) {
    return (1 + waitedSlots / patienceSlots) / catalog.units((double) bitsLeft(head.chunk()));
  }

  /** A user's shortest request goes first, and among equals the oldest, each chunk by chunk. */
  @Override
  public Queue<Route> newQueue() {
    return new PriorityQueue<>(new ByTurn(this));
  }

  /**
   * Serials count a user's chunks, so a request lets later ones pass only until they add up to a
   * few times its own length.
   */
  private double turn(Chunk chunk) {
    return (double) (chunk.serial() - chunk.place())
        + OVERTAKING * (catalog.chunks(chunk.object()) - (chunk.index() - chunk.place()));
  }

  /** To the end of its object, since the server does not know where a range ends. */
  private long bitsLeft(Chunk chunk) {
    return catalog.bits(chunk.object()) - chunk.index() * catalog.chunkBits();
  }

  /** A record, since a checkpoint can make one. */
  private record ByTurn(ShortFirst rule) implements Comparator<Route> {
    @Override
    public int compare(Route a, Route b) {
      int order = Double.compare(rule.turn(a.chunk()), rule.turn(b.chunk()));
      return order != 0 ? order : Long.compare(a.chunk().serial(), b.chunk().serial());
    }
  }
}
