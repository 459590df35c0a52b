package org.phycache.common.packet;

/**
 * An Interest Packet (IP): it asks for one chunk, at the end of {@code slot}.
 *
 * @param attempt how often its user has asked for the chunk before
 * @param sentSlot when its user sent it, which a latency does not change
 */
public record Interest(Chunk chunk, int slot, int attempt, int sentSlot) {
  public Interest(Chunk chunk, int slot) {
    this(chunk, slot, 0);
  }

  public Interest(Chunk chunk, int slot, int attempt) {
    this(chunk, slot, attempt, slot);
  }

  public Interest at(int slot) {
    return new Interest(chunk, slot, attempt, sentSlot);
  }
}
