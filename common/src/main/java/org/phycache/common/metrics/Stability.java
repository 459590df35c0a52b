package org.phycache.common.metrics;

import org.jspecify.annotations.Nullable;

/** Whether a run's backlog stays bounded. */
public enum Stability {
  STABLE,
  GROWING,
  /** The run is too short to tell. */
  UNKNOWN;

  /** As the summary's field {@code stable}. */
  public @Nullable Boolean toBoolean() {
    return this == UNKNOWN ? null : this == STABLE;
  }
}
