package org.phycache.plugin.metrics;

import java.util.Map;
import org.phycache.model.Mode;
import org.phycache.model.Request;

/**
 * Hears, in order of time, of all that is requested after the warm-up. It observes and never
 * steers.
 */
@FunctionalInterface
public interface FigureCollector {
  /**
   * A chunk that reached its user.
   *
   * @param cell the one that served the user then
   * @param chunk its position in its object
   * @param completesRequest whether all the other chunks of its request had arrived before it
   */
  record Arrival(
      int user,
      int cell,
      int object,
      int chunk,
      long bits,
      Mode mode,
      int requestSlot,
      int slot,
      boolean completesRequest) {}

  /** A user in this cell has made a request. */
  default void onRequest(int user, int cell, Request request) {}

  /** A chunk has arrived. */
  default void onArrival(Arrival arrival) {}

  /**
   * The figures so far, which may be asked for at any time. A name has lower-case letters, digits
   * and underscores. NaN stands for nothing to count.
   */
  Map<String, Double> figures();
}
