package org.phycache.common.protocol;

import java.util.List;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Failure;
import org.phycache.model.Request;

/**
 * A node's last word in a step: what it did. Reports feed the metrics, and never the model. Sums of
 * bits over slots are doubles, because the highest rates would overflow a long.
 */
public sealed interface Report extends ConductorMessage {

  /** A user's new requests, and the chunks that it decoded, asked for again, or gave up. */
  record OfUser(
      int cell,
      List<Request> requests,
      List<Delivery> deliveries,
      List<Chunk> repeated,
      List<Failure> failed)
      implements Report {}

  /** How many of its user's new requests a base station had in its cache. */
  record OfStation(int cell, int hits, Holdings holdings) implements Report {}

  /** How much of a link's capacity in the step was used. */
  record OfLink(int cell, double usedBits, double capacityBits, Holdings holdings)
      implements Report {}

  /**
   * The server's decisions.
   *
   * @param compSlots those in which the radio served a CoMP buffer
   * @param vipBitSlots the sum of all VIP counts, in bits, added up over the step's slots
   * @param compBits per user, the bits on offer in the step; likewise {@code coordinatedBits}
   */
  record OfServer(
      int placements,
      int compSlots,
      double vipBitSlots,
      List<Double> compBits,
      List<Double> coordinatedBits,
      int silentCells,
      Holdings holdings)
      implements Report {}
}
