package org.phycache.server.radio;

import org.phycache.model.Mode;

/**
 * Decides which of its users with a positive weight a cell puts forward. An instance serves one
 * plane of one CoMP cluster: the virtual one, or the real radio.
 */
@FunctionalInterface
public interface UserScheduler {
  /** For cells of one user, where there is nothing to decide. */
  UserScheduler BY_WEIGHT = (slot, mode, member, user, weight) -> weight;

  /**
   * The highest wins, and among equals the lowest id. A cell's only candidate is not asked about.
   */
  double priority(int slot, Mode mode, int member, int user, double weight);

  default void onServed(int slot, Mode mode, int member, int user, long bits) {}
}
