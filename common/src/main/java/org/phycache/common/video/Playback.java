package org.phycache.common.video;

/** One session's buffer. It plays from its first segment on, and stalls whenever it is empty. */
public final class Playback {
  private final Viewing.Start start;
  private final int segmentSlots;
  private int arrived;
  private int dryFrom;

  public Playback(Viewing.Start start, Movie movie) {
    this.start = start;
    segmentSlots = movie.segmentSlots();
    dryFrom = start.slot();
  }

  public Viewing.Start start() {
    return start;
  }

  /** How many segments have arrived, which is also the index of the next. */
  public int arrived() {
    return arrived;
  }

  /** Whether all that the viewer will watch has arrived. */
  public boolean hasAll() {
    return (long) arrived * segmentSlots >= start.watchSlots();
  }

  /** The slot at which all that has arrived will have been played. */
  public int dryFrom() {
    return dryFrom;
  }

  public int bufferSlots(int slot) {
    return Math.max(0, dryFrom - slot);
  }

  /** Takes the next segment, and returns the slot at which it begins to play. */
  public int add(int slot) {
    int begins = Math.max(slot, dryFrom);
    dryFrom = begins + Math.min(segmentSlots, start.watchSlots() - arrived * segmentSlots);
    arrived++;
    return begins;
  }
}
