package org.phycache.server.grant;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Which stations get a routed chunk, and whom it waits for. The paper's two modes and serving sets
 * are three ways to fill it in.
 *
 * @param seats first the {@code awaited} ones, and then the helpers, which send it too if they have
 *     it in time
 */
public record Reach(IntList seats, int awaited) {
  public static Reach only(int seat) {
    return new Reach(IntList.of(seat), 1);
  }

  boolean hasHelpers() {
    return seats.size() > awaited;
  }
}
