package org.phycache.deploy.study.theory;

import java.util.function.Consumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Summary;

/** Runs the scenarios that an analysis is compared with. */
@FunctionalInterface
public interface ScenarioRunner {
  /** Runs one, which progress reports call {@code name}. */
  Summary run(String name, Scenario scenario, Consumer<FrameRow> frames);
}
