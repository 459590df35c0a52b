package org.phycache.deploy.launch;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.user.workload.Script;

/**
 * A run that has passed every check. Its script stays in this JVM, so only here is a trace read.
 */
public record PreparedRun(RunPlan plan, Script script, List<String> warnings) {
  public Scenario scenario() {
    return plan.scenario();
  }
}
