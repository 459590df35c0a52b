package org.phycache.server.grant;

import java.util.ArrayList;
import java.util.List;
import org.phycache.common.network.CompCluster;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.Route;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;
import org.phycache.server.radio.Lineup;
import org.phycache.server.radio.UserScheduler;

/** Grants the radio to the chunks that the tracker has ready, slot by slot. */
public final class RadioScheduler {
  /** One step's grants, in order of time, and how many of its slots served a CoMP buffer. */
  public record Schedule(List<Granted> grants, int compSlots) {}

  /** A chunk that goes on the air in {@code slot}. */
  public record Granted(Route route, int slot) {}

  /** Hears of each buffered DP that will never be granted. */
  @FunctionalInterface
  public interface Unwanted {
    void at(int seat, long ticket);
  }

  private final RadioPolicy policy;
  private final ReadyTracker tracker;

  private final ReadyQueues comp;
  private final ReadyQueues coordinated;

  public RadioScheduler(
      CompCluster cluster, RadioPolicy policy, UserScheduler users, ReadyTracker tracker) {
    this.policy = policy;
    this.tracker = tracker;
    comp = new ReadyQueues(Mode.COMP, cluster, users);
    coordinated = new ReadyQueues(Mode.COORDINATED, cluster, users);
  }

  /** Schedules a step. The tracker must have all reports from that step. */
  public Schedule schedule(Step step) {
    List<Granted> grants = new ArrayList<>();
    int compSlots = 0;
    for (int slot = step.from(); slot < step.until(); slot++) {
      for (Route route = tracker.poll(slot); route != null; route = tracker.poll(slot)) {
        queuesOf(route.mode()).add(route);
      }
      if (!comp.isEmpty() || !coordinated.isEmpty()) {
        Lineup chosen = policy.choose(slot, comp.lineUp(slot), coordinated.lineUp(slot));
        boolean served = queuesOf(chosen.mode()).serve(slot, chosen, grants);
        compSlots += served && chosen.mode() == Mode.COMP ? 1 : 0;
      }
    }
    grants.forEach(grant -> tracker.close(grant.route().ticket()));
    return new Schedule(grants, compSlots);
  }

  /**
   * Fills the queues again from the tracker, after ready chunks were demoted or cancelled there.
   */
  public void rebuild() {
    comp.clear();
    coordinated.clear();
    tracker.requeueAll();
  }

  /**
   * A user's CoMP chunks follow it within the cluster. Returns its other routes, which are
   * cancelled.
   */
  public List<Route> handOver(Handover handover, Unwanted copies) {
    int seat = tracker.cluster().seatOfCell(handover.to());
    List<Route> cancelled = new ArrayList<>();
    for (Route route : tracker.routesOf(handover.user())) {
      if (seat >= 0 && route.mode() == Mode.COMP) {
        tracker.moveTo(route.ticket(), handover.to());
      } else {
        tracker.cancel(route.ticket()).stream()
            .forEach(holder -> copies.at(holder, route.ticket()));
        cancelled.add(route);
      }
    }
    comp.reseat(handover.user(), seat);
    coordinated.reseat(handover.user(), -1);
    return cancelled;
  }

  private ReadyQueues queuesOf(Mode mode) {
    return mode == Mode.COMP ? comp : coordinated;
  }
}
