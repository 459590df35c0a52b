package org.phycache.plugin.mapping;

import org.phycache.model.Mode;

/** Decides, as each Interest Packet reaches the server, how its chunk is to be sent. */
@FunctionalInterface
public interface ModeMapping {
  /** Where CoMP is not available, the chunk goes coordinated whatever this says. */
  Mode choose(ClusterView cluster, int user, int object, int chunk);

  /**
   * The virtual plane has moved so many units of a user's VIPs to the base stations, in this mode.
   */
  default void onForwarded(ClusterView cluster, int user, int object, Mode mode, double units) {}
}
