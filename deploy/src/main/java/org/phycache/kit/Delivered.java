package org.phycache.kit;

/**
 * A chunk that reached its user.
 *
 * @param chunk its position in its object
 * @param comp whether all base stations sent it jointly
 */
public record Delivered(int user, int object, int chunk, boolean comp, int requestSlot, int slot) {
  /** From its request to its delivery. */
  public int delaySlots() {
    return slot - requestSlot;
  }
}
