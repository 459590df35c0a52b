package org.phycache.server.grant;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Which stations get a routed chunk, and whom it waits for. The paper's two modes and serving sets
 * are three ways to fill it in.
 *
 * @param members first the {@code awaited} ones, and then the helpers, which send it too if they
 *     have it in time
 */
public record Reach(IntList members, int awaited) {
  public static Reach only(int member) {
    return new Reach(IntList.of(member), 1);
  }

  boolean hasHelpers() {
    return members.size() > awaited;
  }
}
