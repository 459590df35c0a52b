package org.phycache.common.metrics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.Timing;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StepSums;

/**
 * Watches each fault from its start. A caller may start one at any time, so the latest frames are
 * kept, and a watch learns from them what came before its fault.
 */
final class FaultWatches {
  /** A frame, and what arrived or failed in it. */
  private record Past(FrameRow row, List<StepSums.Settled> settled) {}

  private final PlanView planView;
  private final Timing time;
  private final Deque<Past> past = new ArrayDeque<>();
  private final Map<Integer, FaultWatch> started = new TreeMap<>();
  private List<FaultWindow> windows = List.of();
  private int revision = -1;

  FaultWatches(PlanView planView) {
    this.planView = planView;
    time = planView.plan().scenario().time();
  }

  void add(FrameRow frame, List<StepSums.Settled> settled) {
    followAmendments();
    for (FaultWindow window : windows) {
      if (window.fault().from() < frame.endSlot()) {
        started
            .computeIfAbsent(window.fault().index(), unused -> watch(window))
            .add(frame, settled);
      }
    }
    past.add(new Past(frame, settled));
    if (past.size() > FaultWindow.pastFrames(time)) {
      past.removeFirst();
    }
    awaitRecoveries();
  }

  List<FaultOutcome> outcomes(List<Snapshot.OfShard> shards, List<OpenRequests.Open> stranded) {
    followAmendments();
    List<FaultWatch> all =
        windows.stream()
            .map(
                window ->
                    Objects.requireNonNullElseGet(
                        started.get(window.fault().index()), () -> watch(window)))
            .toList();
    return IntStream.range(0, all.size())
        .mapToObj(
            index -> {
              FaultDelays delays = new FaultDelays();
              shards.forEach(shard -> delays.add(shard.faults().get(index).iterator()));
              return all.get(index).outcome(all, delays, stranded);
            })
        .toList();
  }

  private void followAmendments() {
    if (revision != planView.revision()) {
      revision = planView.revision();
      windows = FaultWindow.of(planView.now().scenario());
      started.forEach((index, watch) -> watch.setWindow(windows.get(index)));
      awaitRecoveries();
    }
  }

  /** A caller may end a fault at the end of a frame that has been reported already. */
  private void awaitRecoveries() {
    started.values().forEach(watch -> watch.awaitRecovery(past.getLast().row(), started.values()));
  }

  private FaultWatch watch(FaultWindow window) {
    FaultWatch watch = new FaultWatch(window, time);
    past.forEach(frame -> watch.add(frame.row(), frame.settled()));
    return watch;
  }
}
