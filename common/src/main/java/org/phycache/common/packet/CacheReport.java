package org.phycache.common.packet;

import java.util.List;

/** What the server hears of a base station's cache at a frame start. */
public sealed interface CacheReport {
  CacheReport NO_CHANGE = new Progress(List.of(), List.of(), List.of());

  /**
   * The usual report.
   *
   * @param fetched the objects that have just become usable
   * @param partial the others that are being fetched
   * @param atHand those whose last chunk has just come for users, in that order, if they may be
   *     kept
   */
  record Progress(List<Integer> fetched, List<Partial> partial, List<Integer> atHand)
      implements CacheReport {}

  /** An object on its way, with the indices of the chunks that have arrived. */
  record Partial(int object, Ranges arrived) {}

  /** From a base station that missed orders: all that is usable. It has dropped everything else. */
  record Inventory(List<Integer> usable) implements CacheReport {}

  /** No report arrived. */
  record Silence() implements CacheReport {}
}
