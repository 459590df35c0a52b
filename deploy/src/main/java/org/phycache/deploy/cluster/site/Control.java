package org.phycache.deploy.cluster.site;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.ServedFiles;
import org.phycache.common.network.Sizes;
import org.phycache.common.network.Topology;
import org.phycache.common.settings.ScenarioText;

/** What sites say about a run. It travels in their streams, since it can be of any size. */
public sealed interface Control {
  /**
   * Tells a site to start its actors.
   *
   * @param scenario as HOCON
   * @param files one entry if the run repeats a served one, else none
   * @param sites for each node of the run, in order, the site that hosts it
   */
  record Deploy(
      String scenario,
      List<Integer> clusterByCell,
      List<Integer> cellByUser,
      LongList traceBits,
      List<ServedFiles.Recorded> files,
      int requestSlots,
      int maxSlots,
      int warmUpSlots,
      List<Integer> mostDemanded,
      boolean logsPackets,
      int workers,
      List<Integer> sites)
      implements Control {

    static Deploy of(RunPlan plan, int workers, List<Integer> sites) {
      return new Deploy(
          ScenarioText.render(plan.scenario().settings()),
          plan.topology().clusterByCell(),
          plan.topology().cellByUser(),
          plan.catalog().sizes() instanceof Sizes.Listed sizes ? sizes.all() : LongList.of(),
          plan.catalog().files() instanceof ServedFiles.Recorded files ? List.of(files) : List.of(),
          plan.requestSlots(),
          plan.maxSlots(),
          plan.warmUpSlots(),
          plan.mostDemanded(),
          plan.logsPackets(),
          workers,
          sites);
    }

    RunPlan plan() {
      Scenario parsed = Scenario.parse(scenario);
      RunPlan plan = RunPlan.of(parsed, new Topology(clusterByCell, cellByUser), traceBits);
      plan = files.isEmpty() ? plan : plan.serving(files.get(0));
      return plan.lasting(requestSlots, maxSlots, warmUpSlots)
          .withMostDemanded(mostDemanded)
          .with(logsPackets, plan.recovers());
    }
  }

  /** A site's actors are ready for the first step. */
  record Deployed() implements Control {}

  /** One of a site's actors has failed. */
  record Failed(String message) implements Control {}
}
