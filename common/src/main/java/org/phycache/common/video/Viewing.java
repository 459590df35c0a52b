package org.phycache.common.video;

/** What a player tells the measurements. All else about its session follows by {@link Playback}. */
public sealed interface Viewing {
  int slot();

  /** A session starts, and ends any other. Its viewer will watch so many slots of the title. */
  record Start(int slot, int title, int watchSlots) implements Viewing {}

  /** The session's next segment has arrived. */
  record Segment(int slot, int rung) implements Viewing {}
}
