package org.phycache.deploy.plan;

import org.phycache.common.config.NetworkConfig;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.BacklogLimit;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.Sizes;
import org.phycache.common.settings.Key;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.user.workload.Workloads;

/** Refuses, before it starts, a run that could not fit the heap. */
final class MemoryChecks {
  private static final double BYTES_PER_USER = 8_000;
  private static final double BYTES_PER_CELL = 50_000;

  /** The collector needs the rest to work in. */
  private static final double TABLE_SHARE = 0.75;

  private MemoryChecks() {}

  /** After a failure all caches may land in one JVM, so one heap must hold them. */
  static void cachesFit(RunPlan plan) {
    Scenario scenario = plan.scenario();
    Catalog catalog = plan.catalog();
    double libraryBits =
        catalog
            .titles()
            .map(Sizes.Titles::allBits)
            .orElseGet(() -> plan.mostDemanded().stream().mapToDouble(catalog::bits).sum());
    double bytes =
        !catalog.payloads()
            ? 0
            : scenario.cells()
                * Math.min((double) scenario.cache().largestBits(), libraryBits)
                / Byte.SIZE;
    if (2 * bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw scenario
          .setting(Keys.LIBRARY_PAYLOADS)
          .bad(
              "fills the caches with " + Math.round(bytes / 1e6) + " MB, over half of the heap",
              "Lower cache.size, or set " + heapFor(1.5 * bytes));
    }
  }

  static void actorsFit(RunPlan plan) {
    Settings settings = plan.scenario().settings();
    double actors =
        BYTES_PER_USER * plan.topology().users() + BYTES_PER_CELL * plan.topology().cells();
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (actors > heap) {
      throw settings
          .blame(Keys.NETWORK_USERS_PER_CELL, Keys.NETWORK_USERS, NetworkConfig.cellsKey(settings))
          .bad(
              "makes " + plan.topology().users() + " users, too many for the heap",
              "Use fewer, or set " + heapFor(actors));
    }
    double tables = new Workloads(plan).tableBytes();
    if (tables > TABLE_SHARE * (heap - actors) && tables > actors) {
      throw settings
          .blame(
              Keys.WORKLOAD_SUBSET,
              Keys.WORKLOAD_VIDEO_TITLES,
              Keys.NETWORK_USERS_PER_CELL,
              Keys.NETWORK_USERS)
          .bad(
              "makes "
                  + plan.topology().users()
                  + " users keep "
                  + Math.round(tables / 1e6)
                  + " MB of lists of objects, too much for the heap",
              "Lower workload.subset, or set " + heapFor(actors + tables));
    }
  }

  private static String heapFor(double bytes) {
    return "JAVA_OPTS=-Xmx" + (long) Math.ceil(2 * bytes / 1e9) + "g.";
  }

  /** The backlog limit is checked between steps, so one frame's requests alone must fit it. */
  static void frameFits(RunPlan plan, double chunks, Key<?>... keysToBlame) {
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
