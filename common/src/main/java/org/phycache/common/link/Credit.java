package org.phycache.common.link;

/**
 * Turns a rate into whole chunks. Credit grows only while its queue holds something, and is cleared
 * when the queue empties, so an idle sender saves nothing up.
 */
public final class Credit {
  private long bits;

  public void earn(long rateBits) {
    bits += rateBits;
  }

  /** False if the credit does not cover the chunk yet. */
  public boolean spend(long chunkBits) {
    boolean covered = bits >= chunkBits;
    bits -= covered ? chunkBits : 0;
    return covered;
  }

  /** Returns what is lost. */
  public long clear() {
    long lost = bits;
    bits = 0;
    return lost;
  }
}
