package org.phycache.deploy.cli;

import java.util.Timer;
import java.util.TimerTask;

/**
 * Ends this JVM soon after the process named by {@code -Dphycache.parent}, however that one ends.
 */
final class ParentWatch {
  static final String PROPERTY = "phycache.parent";
  private static final long PERIOD_MILLIS = 200;

  private ParentWatch() {}

  static void start() {
    Long parent = Long.getLong(PROPERTY);
    if (parent != null) {
      new Timer("parent-watch", true)
          .schedule(
              new TimerTask() {
                @Override
                public void run() {
                  if (!descends(ProcessHandle.current(), parent)) {
                    System.exit(Main.FAILED);
                  }
                }
              },
              0,
              PERIOD_MILLIS);
    }
  }

  /** A dead process looks alive until it is reaped, but it loses its children at once. */
  private static boolean descends(ProcessHandle process, long ancestor) {
    return process
        .parent()
        .filter(up -> up.pid() == ancestor || descends(up, ancestor))
        .isPresent();
  }
}
