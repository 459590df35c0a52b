package org.phycache.common.time;

/**
 * The slots from {@code from} up to, but without, {@code until}. A step lies within one frame.
 *
 * @param namesChunks whether nodes must end it by naming the chunks that they hold, not just
 *     counting them
 */
public record Step(int from, int until, boolean namesChunks) {
  public Step {
    if (from < 0 || until <= from) {
      throw new IllegalArgumentException("Not a step: slots " + from + " to " + until);
    }
  }

  public Step(int from, int until) {
    this(from, until, false);
  }

  public int slots() {
    return until - from;
  }
}
