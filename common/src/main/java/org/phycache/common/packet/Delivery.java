package org.phycache.common.packet;

import org.phycache.model.Mode;

/**
 * A chunk that reached its user.
 *
 * @param completesRequest whether all the other chunks of its request had arrived before it
 */
public record Delivery(
    Chunk chunk, Mode mode, int requestSlot, int slot, boolean completesRequest) {
  public int delaySlots() {
    return slot - requestSlot;
  }
}
