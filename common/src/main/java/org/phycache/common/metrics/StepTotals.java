package org.phycache.common.metrics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.phycache.common.protocol.Moves;
import org.phycache.common.protocol.StepReports;
import org.phycache.common.protocol.StepSums;
import org.phycache.common.time.Step;

/** Merges what shards did in one step, in any order. */
public final class StepTotals {
  private final Step step;
  private final Tally tally = new Tally();
  private final Map<Integer, StepSums.Settled> settled = new TreeMap<>();
  private final List<Moves> moves = new ArrayList<>();
  private final List<StepSums.Viewer> viewers = new ArrayList<>();
  private final List<StepReports> reports = new ArrayList<>();
  private int quietUntil = Integer.MAX_VALUE;
  private int parts;

  public StepTotals(Step step) {
    this.step = step;
  }

  public void add(StepSums part) {
    parts++;
    tally.add(part.tally().iterator());
    part.settled()
        .forEach(each -> settled.merge(each.requestFrame(), each, StepSums.Settled::plus));
    if (!part.moves().handovers().isEmpty() || !part.moves().tracks().isEmpty()) {
      moves.add(part.moves());
    }
    viewers.addAll(part.viewers());
    reports.addAll(part.reports());
    quietUntil = Math.min(quietUntil, part.quietUntil());
  }

  /** How many it has taken. */
  public int parts() {
    return parts;
  }

  /** All of them as one. */
  public StepSums merged() {
    viewers.sort(Comparator.comparingInt(StepSums.Viewer::user));
    return new StepSums(
        step,
        tally.listed(),
        List.copyOf(settled.values()),
        Moves.of(moves),
        viewers,
        quietUntil,
        reports);
  }
}
