package org.phycache.common.time;

/** The slots from {@code from} up to, but without, {@code until}. A step lies within one frame. */
public record Step(int from, int until) {
  public Step {
    if (from < 0 || until <= from) {
      throw new IllegalArgumentException("Not a step: slots " + from + " to " + until);
    }
  }

  public int slots() {
    return until - from;
  }
}
