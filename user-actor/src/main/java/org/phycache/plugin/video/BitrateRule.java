package org.phycache.plugin.video;

/** Picks the bitrate of each segment of one session. A rung is a place in the ladder, from 0. */
@FunctionalInterface
public interface BitrateRule {
  /** The rung of the next segment. It is not asked for the first. */
  int pick(PlayerView player);

  /** The rung of the first segment, before anything is known of the network. */
  default int first() {
    return 0;
  }
}
