package org.phycache.common.protocol;

/**
 * What waits at one node at the end of a step, counted in its queues.
 *
 * @param chunks requested chunks; of a CoMP chunk's copies, only the one in its user's cell counts
 * @param packets every waiting packet, copies included
 */
public record Holdings(long chunks, long packets) {
  public static final Holdings NONE = new Holdings(0, 0);

  public Holdings plus(Holdings other) {
    return new Holdings(chunks + other.chunks, packets + other.packets);
  }
}
