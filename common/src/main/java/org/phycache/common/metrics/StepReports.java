package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.Hop;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.SideReport;
import org.phycache.common.time.Step;

/**
 * Every node's report on one step. The lists are in order of CoMP clusters, cells or users. An idle
 * user has none.
 *
 * @param cellByUser the cell that served each user in this step
 */
public record StepReports(
    Step step,
    List<Report.OfServer> servers,
    List<Report.OfHub> hubs,
    List<Report.OfLink> links,
    List<Report.OfStation> stations,
    List<Report.OfUser> users,
    List<SideReport.ChunkLocations> locations,
    List<Hop> hops,
    Moves moves,
    IntList cellByUser) {

  /** What waits in the whole network at the end of the step. */
  public Holdings holdings() {
    Holdings all = Holdings.NONE;
    for (Report.OfServer server : servers) {
      all = all.plus(server.holdings());
    }
    for (Report.OfHub hub : hubs) {
      all = all.plus(hub.holdings());
    }
    for (int cell = 0; cell < links.size(); cell++) {
      all = all.plus(links.get(cell).holdings()).plus(stations.get(cell).holdings());
    }
    for (SideReport.ChunkLocations sideReport : locations) {
      all = all.plus(sideReport.delayed());
    }
    return all;
  }
}
