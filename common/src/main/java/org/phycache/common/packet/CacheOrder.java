package org.phycache.common.packet;

/** What the server tells a base station to do with its cache at a frame start. */
public record CacheOrder(Action action, int object) {
  /** The orders that there are. */
  public enum Action {
    /** Drop the object now. */
    EVICT,
    /** Keep a place for the object, whose chunks will come over the backhaul. */
    FETCH,
    /** Hold the object from now on, at no cost to the backhaul. */
    INSTALL,
    /** Like {@link #INSTALL}, but before the first slot, so no fault can stop the order. */
    PRELOAD
  }
}
