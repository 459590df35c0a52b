package org.phycache.plugin.radio;

import org.phycache.model.Mode;

/** Decides which of its waiting users a cell puts forward in a slot. This is a public API. */
@FunctionalInterface
public interface Scheduler {
  /**
   * A user that could be served.
   *
   * @param weight its backlog, which is positive. Compare it only within a slot and mode.
   * @param bitsPerHz the rate that its mean gain from its own station would give it
   */
  record Candidate(int slot, Mode mode, int cell, int user, double weight, double bitsPerHz) {}

  /**
   * The highest wins, and among equals the lowest id. A cell's only candidate is not asked about.
   */
  double priority(Candidate candidate);

  /** A user that was put forward has been given so many bits. */
  default void onServed(int slot, Mode mode, int user, long bits) {}
}
