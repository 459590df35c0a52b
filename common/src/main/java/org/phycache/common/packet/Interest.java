package org.phycache.common.packet;

/**
 * An Interest Packet (IP): it asks for one chunk, at the end of {@code slot}.
 *
 * @param attempt how often its user has asked for the chunk before
 */
public record Interest(Chunk chunk, int slot, int attempt) {
  public Interest(Chunk chunk, int slot) {
    this(chunk, slot, 0);
  }

  public Interest at(int slot) {
    return new Interest(chunk, slot, attempt);
  }
}
