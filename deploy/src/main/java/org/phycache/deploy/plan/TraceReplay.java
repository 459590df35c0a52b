package org.phycache.deploy.plan;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.Topology;
import org.phycache.common.settings.Choices.Deal;
import org.phycache.common.settings.Keys;
import org.phycache.common.time.Step;
import org.phycache.deploy.input.log.Trace;
import org.phycache.model.Request;
import org.phycache.user.client.Client;
import org.phycache.user.workload.Script;
import org.phycache.user.workload.Workloads;

/** A trace on the scenario's clock, with its clients or its requests dealt to the users in turn. */
final class TraceReplay implements Script {
  /** Keeps a time that is a whole number of slots from being rounded into the slot before. */
  private static final double ROUNDING = 1e-6;

  private final Trace trace;
  private final int users;
  private final Catalog catalog;
  private final boolean dealsRequests;
  private final double slotsPerTraceSecond;

  private final int skippedSlots;

  /** Its clock starts after the trace's first {@code skippedSlots}. */
  TraceReplay(Trace trace, Workloads workloads, int skippedSlots) {
    this.skippedSlots = skippedSlots;
    this.trace = trace;
    users = workloads.plan().topology().users();
    dealsRequests = workloads.scenario().get(Keys.WORKLOAD_TRACE_DEAL) == Deal.REQUESTS;
    Topology topology = workloads.plan().topology();
    catalog = workloads.plan().catalog();
    // A fitted trace keeps its load per cell, however many users share that.
    long occupied =
        IntStream.range(0, Math.min(dealsRequests ? trace.requests() : trace.clients(), users))
            .map(topology::cellOf)
            .distinct()
            .count();
    double units =
        catalog.isUniform()
            ? trace.requests()
            : IntStream.range(0, trace.requests())
                .mapToDouble(row -> catalog.units((double) catalog.bits(trace.object(row))))
                .sum();
    OptionalDouble speed = workloads.scenario().get(Keys.WORKLOAD_TRACE_SPEED);
    if (catalog.titles().isPresent()) {
      slotsPerTraceSecond = 1 / workloads.scenario().time().perSlot(speed.orElse(1));
    } else if (!trace.source().timed()) {
      slotsPerTraceSecond =
          slotsFor(units / trace.requests(), occupied, workloads) / speed.orElse(1);
    } else if (speed.isPresent()) {
      slotsPerTraceSecond = 1 / workloads.scenario().time().perSlot(speed.getAsDouble());
    } else if (trace.spanSeconds() == 0) {
      slotsPerTraceSecond = 0;
    } else {
      slotsPerTraceSecond = slotsFor(units, occupied, workloads) / trace.spanSeconds();
    }
  }

  boolean isTimed() {
    return trace.source().timed();
  }

  /** The number of slots up to and with the last request's. */
  public long slots() {
    return slotOf(trace.requests() - 1) + 1;
  }

  /** How often each object is requested before {@code slot}. */
  public double[] totalDemand(int slot) {
    double[] demand = new double[trace.objects()];
    for (int row = firstRowFrom(slot) - 1; row >= 0 && slotOf(row) >= 0; row--) {
      demand[trace.object(row)]++;
    }
    return demand;
  }

  /** The most chunks that are requested within one frame. */
  public long busiestFrame(int frameSlots) {
    long most = 0;
    long chunks = 0;
    for (int row = 0; row < trace.requests(); row++) {
      chunks =
          (row > 0 && slotOf(row) / frameSlots == slotOf(row - 1) / frameSlots ? chunks : 0)
              + catalog.chunks(trace.object(row));
      most = Math.max(most, chunks);
    }
    return most;
  }

  /** The first row whose request arrives in {@code slot} or later. */
  public int firstRowFrom(int slot) {
    int low = 0;
    int high = trace.requests();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (slotOf(middle) < slot) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public void play(Step step, Sink sink) {
    int end = firstRowFrom(step.until());
    for (int row = firstRowFrom(step.from()); row < end; row++) {
      int turn = dealsRequests ? row : trace.client(row);
      sink.accept(
          turn % users,
          catalog.titles().isPresent()
              ? Client.cue((int) slotOf(row), trace.object(row))
              : new Request((int) slotOf(row), trace.object(row)));
    }
  }

  @Override
  public int quietUntil(int slot) {
    int row = firstRowFrom(slot);
    return row == trace.requests()
        ? Integer.MAX_VALUE
        : (int) Math.min(Integer.MAX_VALUE, slotOf(row));
  }

  private long slotOf(int row) {
    return (long) Math.min(trace.seconds(row) * slotsPerTraceSecond + ROUNDING, 1e18)
        - skippedSlots;
  }

  /**
   * How long so many units of demand last if the mean load per occupied cell is {@code
   * workload.rate}.
   */
  private static double slotsFor(double units, long occupied, Workloads workloads) {
    double rate = Workloads.meanBitsPerSecond(workloads.scenario());
    if (rate == 0) {
      throw workloads
          .scenario()
          .setting(Keys.WORKLOAD_RATE)
          .badValue(
              "would stretch the trace without end",
              "Give a positive rate or, for a trace with times, a factor as workload.trace.speed.");
    }
    return units / (occupied * workloads.requestsPerSlot(rate));
  }
}
