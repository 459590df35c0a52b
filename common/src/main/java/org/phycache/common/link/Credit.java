package org.phycache.common.link;

/**
 * Turns a rate into whole chunks. Credit grows only while its queue holds something, and is lost
 * when the queue empties, so an idle sender saves nothing up.
 */
public final class Credit {
  private final long chunkBits;
  private long bits;

  public Credit(long chunkBits) {
    this.chunkBits = chunkBits;
  }

  /** Earns one slot's rate, and returns how many of the {@code waiting} chunks may go. */
  public int earn(long rateBits, int waiting) {
    bits += rateBits;
    int chunks = (int) Math.min(waiting, bits / chunkBits);
    bits = chunks == waiting ? 0 : bits - chunks * chunkBits;
    return chunks;
  }

  public void clear() {
    bits = 0;
  }

  /** What has been earned toward the next chunk. */
  public long bits() {
    return bits;
  }
}
