package org.phycache.common.packet;

import org.phycache.model.Mode;

/**
 * A chunk that reached its user.
 *
 * @param completesRequest whether all the other chunks of its request had arrived before it
 * @param bytes what its DP carried, if it is of a served file
 */
public record Delivery(
    Chunk chunk, Mode mode, int requestSlot, int slot, boolean completesRequest, Bytes bytes) {
  public Delivery(Chunk chunk, Mode mode, int requestSlot, int slot, boolean completesRequest) {
    this(chunk, mode, requestSlot, slot, completesRequest, Bytes.EMPTY);
  }

  public int delaySlots() {
    return slot - requestSlot;
  }
}
