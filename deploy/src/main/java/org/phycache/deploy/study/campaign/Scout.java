package org.phycache.deploy.study.campaign;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.CacheReport;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.StepReports;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.server.radio.Radio;

/** Runs a scenario that has no faults yet, and notes when a fault would have most to disturb. */
final class Scout {
  /** Something changes for {@code cell} at the frame start in {@code slot}. */
  record Moment(int slot, int cell) {}

  /**
   * Each list is in order of time, then of cells.
   *
   * @param arrivals handovers of users that await chunks, in the cell that they enter
   * @param departures the same handovers, in the cell that they leave
   * @param placements the ends of fetches into a cache
   */
  record Moments(List<Moment> arrivals, List<Moment> departures, List<Moment> placements) {}

  private final RunPlan plan;
  private final long[] awaited;
  private final Set<Moment> arrivals = inOrder();
  private final Set<Moment> departures = inOrder();
  private final Set<Moment> placements = inOrder();

  private Scout(RunPlan plan) {
    this.plan = plan;
    awaited = new long[plan.topology().users()];
  }

  static Moments explore(Emulator emulator, Scenario scenario) {
    PreparedRun run = Planner.prepare(scenario);
    Scout scout = new Scout(run.plan());
    Run.toEnd(
        emulator.with(Radio::of, scout::overhear), run, Run.Listener.of(scout::add, frame -> {}));
    return new Moments(
        List.copyOf(scout.arrivals), List.copyOf(scout.departures), List.copyOf(scout.placements));
  }

  private Message overhear(Node sender, Message message) {
    if (message instanceof ServerMessage.Uplink uplink
        && uplink.cache() instanceof CacheReport.Progress progress
        && !progress.fetched().isEmpty()) {
      placements.add(new Moment(uplink.step().from(), uplink.cell()));
    }
    return message;
  }

  private void add(StepReports reports) {
    for (Handover handover : reports.moves().handovers()) {
      if (awaited[handover.user()] > 0) {
        arrivals.add(new Moment(reports.step().from(), handover.to()));
        departures.add(new Moment(reports.step().from(), handover.from()));
      }
    }
    for (Report.OfUser user : reports.users()) {
      awaited[user.user()] +=
          user.requests().stream().mapToLong(plan.catalog()::chunks).sum() - user.delivered();
    }
  }

  /** Stations add to it from their own threads. */
  private static Set<Moment> inOrder() {
    return new ConcurrentSkipListSet<>(
        Comparator.comparingInt(Moment::slot).thenComparingInt(Moment::cell));
  }
}
