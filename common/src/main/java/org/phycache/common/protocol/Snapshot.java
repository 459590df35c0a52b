package org.phycache.common.protocol;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.phycache.common.packet.Route;

/** A node's state between two steps, as the answer to an {@code Inspect}. */
public sealed interface Snapshot extends ConductorMessage {
  /** A base station's usable objects, by rising id, and its buffered DPs, by rising ticket. */
  record OfStation(List<Integer> usable, List<Route> buffered) implements Snapshot {}

  /**
   * The virtual plane.
   *
   * @param counts every object with a positive count, by rising id
   * @param usable per cell, the objects that the server takes to be usable, by rising id
   */
  record OfServer(List<Counts> counts, List<List<Integer>> usable) implements Snapshot {}

  /** One object's VIP counts, in bits, by cell. */
  record Counts(int object, LongList atUsers, LongList atStations) {}
}
