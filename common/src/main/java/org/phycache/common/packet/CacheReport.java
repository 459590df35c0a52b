package org.phycache.common.packet;

import java.util.List;

/** What the server hears of a base station's cache at a frame start. */
public sealed interface CacheReport {
  CacheReport NO_CHANGE = new Progress(List.of(), List.of());

  /**
   * The usual report.
   *
   * @param fetched the objects that have just become usable
   * @param missing the chunks that have not arrived of the object that is being fetched
   */
  record Progress(List<Integer> fetched, List<Integer> missing) implements CacheReport {}

  /** From a base station that missed orders: all that is usable. It has dropped everything else. */
  record Inventory(List<Integer> usable) implements CacheReport {}

  /** No report arrived. */
  record Silence() implements CacheReport {}
}
