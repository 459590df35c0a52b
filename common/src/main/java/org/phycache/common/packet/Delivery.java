package org.phycache.common.packet;

import org.phycache.model.Mode;

/**
 * A chunk that reached its user.
 *
 * @param completesRequest whether all the other chunks of its request had arrived before it
 * @param bytes what its DP carried, if it is of a served file
 */
public record Delivery(
    Chunk chunk,
    Mode mode,
    int requestSlot,
    int slot,
    boolean completesRequest,
    Journey journey,
    Bytes bytes) {
  public Delivery(Chunk chunk, Mode mode, int requestSlot, int slot, boolean completesRequest) {
    this(
        chunk,
        mode,
        requestSlot,
        slot,
        completesRequest,
        Journey.routed(0, requestSlot),
        Bytes.EMPTY);
  }

  public int delaySlots() {
    return slot - requestSlot;
  }

  /** The parts add up to its delay. */
  public int slotsIn(Part part) {
    int began = Math.max(requestSlot, journey.began());
    return switch (part) {
      case RECOVERY -> began - requestSlot;
      case SERVER -> journey.routed() - began;
      case HUB -> journey.leftHub() - journey.routed();
      case BACKHAUL -> journey.atStation() - journey.leftHub();
      case COPIES -> journey.ready() - journey.atStation();
      case RADIO -> slot - journey.ready();
    };
  }
}
