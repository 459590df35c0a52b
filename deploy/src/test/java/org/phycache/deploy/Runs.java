package org.phycache.deploy;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Summary;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;

/** Runs scenarios for tests, all in one actor system. */
public final class Runs {
  private static final Emulator EMULATOR = new Emulator(2);

  private Runs() {}

  public static Summary run(String hocon) {
    return run(hocon, frame -> {});
  }

  public static Summary run(String hocon, Consumer<FrameRow> frames) {
    return Run.toEnd(EMULATOR, Planner.prepare(Scenario.parse(hocon)), frames::accept).summary();
  }

  public static RunResult result(PreparedRun run) {
    return Run.toEnd(EMULATOR, run, frame -> {});
  }

  public static Host host() {
    return EMULATOR;
  }

  /** One row for each frame, idle or not. */
  public static List<FrameRow> frames(String hocon) {
    List<FrameRow> frames = new ArrayList<>();
    PreparedRun prepared = Planner.prepare(Scenario.parse(hocon));
    try (Run run = new Run(EMULATOR, prepared, frames::add)) {
      while (!run.isOver()) {
        run.advanceTo(run.slot() + prepared.scenario().time().frameSlots());
      }
    }
    return frames;
  }

  /** A public trace. The test is skipped without {@code -Dtraces}. */
  public static Path publicTrace(String name) {
    String folder = System.getProperty("traces", "");
    assumeTrue(!folder.isBlank(), "Give -Dtraces=DIR to run the public traces");
    return Path.of(folder, name);
  }
}
