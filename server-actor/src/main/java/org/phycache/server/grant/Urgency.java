package org.phycache.server.grant;

import java.util.ArrayDeque;
import java.util.Queue;
import org.phycache.common.packet.Route;

/**
 * The order in which the radio serves ready chunks, within a user's queue and among a cell's users.
 */
public interface Urgency {
  /** The paper's rule: a user's weight is how many chunks it has ready. */
  Urgency BY_CHUNKS = (waited, head, chunks, bits) -> chunks;

  Urgency BY_BITS = (waited, head, chunks, bits) -> (double) bits;

  /**
   * A user's weight, from the slots since it last got a chunk or began to wait, its first ready
   * chunk, and all that it has ready.
   */
  double weight(int waitedSlots, Route head, int chunks, long bits);

  /** Makes a user's queue. By default, chunks go in the order in which they became ready. */
  default Queue<Route> newQueue() {
    return new ArrayDeque<>();
  }
}
