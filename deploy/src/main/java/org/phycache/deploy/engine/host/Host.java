package org.phycache.deploy.engine.host;

import java.time.Duration;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.measure.ClusterFigures;
import org.phycache.deploy.plan.PreparedRun;

/** Where a run's actors live: in this JVM, or in several. */
public interface Host extends AutoCloseable {
  /** How long all nodes may be silent in a step before a run counts as stalled. */
  Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);

  /** Starts the actors, before slot 0. */
  Deployment open(PreparedRun run, Conductor.Listener listener);

  /** Whether it may lose a JVM, so that a run must keep its inputs for a replay. */
  default boolean mayLoseJvms() {
    return false;
  }

  /** How much work a lost JVM may cost. A shorter run makes no checkpoint for that case. */
  default Duration affordableLoss() {
    return Duration.ofSeconds(20);
  }

  default ClusterFigures figures() {
    return ClusterFigures.ONE_JVM;
  }

  @Override
  default void close() {}
}
