package org.phycache.deploy.run;

import java.util.function.Consumer;
import org.phycache.common.metrics.FrameRow;

/** Runs scenarios, in one JVM or in several. */
public interface Runner extends AutoCloseable {
  /** Runs to the end. {@code frames} hears of each frame once, on one of the actors' threads. */
  RunResult run(PreparedRun run, Consumer<FrameRow> frames);

  @Override
  void close();
}
