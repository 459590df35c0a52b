package org.phycache.server;

import java.util.ArrayList;
import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Mode;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.time.Step;
import org.phycache.server.radio.RateFeed;
import org.phycache.server.schedule.MaxWeightRadio;
import org.phycache.server.schedule.RadioPolicy;
import org.phycache.server.schedule.RadioScheduler;
import org.phycache.server.schedule.VirtualRadio;

/**
 * The content server's part in a step. It routes the step's IPs, and later, once the base stations
 * have said what they hold, schedules the radio. The first stage never reads the second's state.
 */
final class ContentServer {
  private final int cells;
  private final RateFeed feed;
  private final Post post;
  private final RadioScheduler scheduler;
  private final ControlPlane control;
  private ControlPlane.Outcome routed = new ControlPlane.Outcome(0, 0, 0);

  ContentServer(RunPlan plan, RateFeed feed, Post post) {
    this.feed = feed;
    this.post = post;
    Scenario scenario = plan.scenario();
    cells = scenario.cells();
    RadioPolicy radio =
        switch (scenario.control().mapping()) {
          case FOLLOW -> new MaxWeightRadio(cells, feed);
          case PAPER -> new VirtualRadio(cells, scenario.time().frameSlots());
        };
    scheduler = new RadioScheduler(cells, scenario.library().chunkBits(), radio);
    control = new ControlPlane(plan, feed, radio, scheduler::expect);
  }

  void route(Step step, List<ServerMessage.Uplink> uplinks) {
    routed = control.run(step, uplinks, post);
  }

  void schedule(Step step, List<ServerMessage.Buffered> reports) {
    reports.forEach(report -> report.ready().forEach(scheduler::add));
    RadioScheduler.Schedule schedule = scheduler.schedule(step);
    for (int cell = 0; cell < cells; cell++) {
      post.send(new StationMessage.Grants(cell, step, grantsOf(cell, schedule)));
    }
    post.send(
        new Report.OfServer(
            routed.placements(),
            schedule.compSlots(),
            routed.vipBitSlots(),
            feed.totals(step, Mode.COMP),
            feed.totals(step, Mode.COORDINATED),
            new Holdings(routed.waitingChunks(), routed.waitingChunks())));
  }

  private static List<Grant> grantsOf(int cell, RadioScheduler.Schedule schedule) {
    List<Grant> own = new ArrayList<>();
    for (Grant grant : schedule.grants()) {
      if (grant.mode() == Mode.COMP || grant.user() == cell) {
        own.add(grant);
      }
    }
    return own;
  }
}
