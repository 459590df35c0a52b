package org.phycache.common.packet;

/** A chunk that reached its user. */
public record Delivery(Chunk chunk, Mode mode, int requestSlot, int slot) {
  public int delaySlots() {
    return slot - requestSlot;
  }
}
