package org.phycache.common.time;

/**
 * The slots from {@code from} up to, but without, {@code until}. A step lies within one frame,
 * unless it spans whole frames in which nothing happens.
 *
 * @param namesChunks whether nodes must end it by naming the chunks that they hold, not just
 *     counting them
 * @param shard the CoMP cluster whose shard has started it, and so gets the reports on it
 */
public record Step(int from, int until, boolean namesChunks, int shard) {
  public Step {
    if (from < 0 || until <= from) {
      throw new IllegalArgumentException("Not a step: slots " + from + " to " + until);
    }
  }

  public Step(int from, int until) {
    this(from, until, false, 0);
  }

  public Step of(int otherShard) {
    return new Step(from, until, namesChunks, otherShard);
  }

  public int slots() {
    return until - from;
  }
}
