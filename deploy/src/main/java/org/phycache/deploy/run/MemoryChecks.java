package org.phycache.deploy.run;

import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.BacklogLimit;
import org.phycache.common.network.Catalog;

/** Refuses, before it starts, a run that could not fit the heap. */
final class MemoryChecks {
  private MemoryChecks() {}

  /** After a failure all caches may land in one JVM, so one heap must hold them. */
  static void cachesFit(RunPlan plan) {
    Scenario scenario = plan.scenario();
    Catalog catalog = plan.catalog();
    double bytes =
        !catalog.payloads()
            ? 0
            : scenario.cells()
                * plan.mostDemanded().stream().mapToDouble(catalog::bits).sum()
                / Byte.SIZE;
    if (2 * bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw scenario
          .settings()
          .get("library.payloads")
          .bad(
              "fills the caches with " + Math.round(bytes / 1e6) + " MB, over half of the heap",
              "Lower cache.size, or set JAVA_OPTS=-Xmx" + (long) Math.ceil(3 * bytes / 1e9) + "g.");
    }
  }

  /** The backlog limit is checked between steps, so one frame's requests alone must fit it. */
  static void frameFits(RunPlan plan, double chunks, String... keysToBlame) {
    long limit = BacklogLimit.of(plan);
    if (chunks > (double) limit) {
      throw plan.scenario()
          .settings()
          .blame(keysToBlame)
          .bad(
              "puts more than " + limit + " chunks into one frame, which is the backlog limit",
              "Lower the load, use larger chunks, or raise limits.backlog.");
    }
  }
}
