package org.phycache.deploy.cluster;

import java.time.Duration;

/** A deadline for waiting on other JVMs. */
final class ClusterDeadline {
  private static final long POLL_MILLIS = 25;

  private final long deadlineNanos;

  ClusterDeadline(Duration length) {
    deadlineNanos = System.nanoTime() + length.toNanos();
  }

  /** Sleeps briefly, and says whether there is time left for another look. */
  boolean pause() {
    try {
      Thread.sleep(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    return deadlineNanos - System.nanoTime() > 0;
  }
}
