package org.phycache.plugin.placement;

import java.util.List;
import java.util.Optional;

/** Decides, at each frame start, what one base station should cache next. */
public interface PlacementPolicy {
  /** At most {@link StationView#maxAdmissions} swaps, most urgent first. */
  List<Swap> plan(StationView station);

  /**
   * Whether to keep an object that is {@link StationView#atHand at hand}, not cached, and no larger
   * than the cache. It is asked for each in turn, before {@link #plan}, even while the station is
   * fetching.
   */
  default Optional<Swap> onAtHand(StationView station, int object) {
    return Optional.empty();
  }

  /** The objects that the cache holds, at no cost, before the first slot. */
  default List<Integer> preload(StationView station) {
    return List.of();
  }

  /**
   * A user of this CoMP cluster has asked for an object. {@code user} is that user's <em>cell</em>.
   */
  default void onRequest(StationView station, int user, int object) {}

  /** The same, with the real user and the object's size. By default it calls the other method. */
  default void onRequest(StationView station, int cell, int user, int object, long sizeBits) {
    onRequest(station, cell, object);
  }

  /**
   * The cache has been made smaller, so {@link StationView#freeBits} is negative. Names cached
   * objects to evict, until the rest fit. By default these are the least requested.
   */
  default List<Integer> victimsOfShrinking(StationView station) {
    return station.toMakeRoom(station.leastRequestedFirst());
  }

  /** An object has taken a place in the cache, or was there when this policy took over. */
  default void onAdmitted(StationView station, int object) {}

  /** An object has left the cache. */
  default void onEvicted(StationView station, int object) {}
}
