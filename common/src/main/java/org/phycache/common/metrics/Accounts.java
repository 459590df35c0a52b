package org.phycache.common.metrics;

import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.Report;
import org.phycache.error.RunFailed;

/** Checks after every step that no chunk is lost or made up, and that the backlog is bearable. */
public final class Accounts {
  private final Scenario scenario;
  private final Census census;
  private final long[] requests;
  private final long[] delivered;
  private final long[] failed;
  private long retransmitted;
  private long inFlight;

  public Accounts(Scenario scenario) {
    this.scenario = scenario;
    census = new Census(scenario.cells());
    requests = new long[scenario.cells()];
    delivered = new long[scenario.cells()];
    failed = new long[scenario.cells()];
  }

  /** With faults, the chunks in flight are known only after a step with a census. */
  public void add(StepReports reports) {
    for (Report.OfUser user : reports.users()) {
      requests[user.cell()] += user.requests().size();
      delivered[user.cell()] += user.deliveries().size();
      failed[user.cell()] += user.failed().size();
      retransmitted += user.repeated().size();
    }
    Holdings holdings = reports.holdings();
    BacklogLimit.check(
        scenario, holdings.packets() + census.awaitingRetry(), reports.step().until());
    if (scenario.hasFaults()) {
      census.add(reports);
      if (!reports.step().census()) {
        return;
      }
    }
    inFlight = scenario.hasFaults() ? census.inFlight(reports) : holdings.chunks();
    ChunkCounts chunks = chunks();
    if (chunks.requested() != chunks.delivered() + chunks.inFlight() + chunks.failed()) {
      throw new RunFailed(
          "Chunks are not conserved before slot "
              + reports.step().until()
              + ": "
              + chunks
              + ". This is a bug in phycache. Please report it with the scenario.");
    }
  }

  long requests() {
    return sum(requests);
  }

  long requests(int user) {
    return requests[user];
  }

  /** The chunks that wait or have failed. */
  long undelivered(int user) {
    return requests[user] * scenario.library().chunksPerObject() - delivered[user];
  }

  long failed(int user) {
    return failed[user];
  }

  public ChunkCounts chunks() {
    long requested = requests() * scenario.library().chunksPerObject();
    return new ChunkCounts(requested, sum(delivered), inFlight, sum(failed), retransmitted);
  }

  private static long sum(long[] counts) {
    long sum = 0;
    for (long count : counts) {
      sum += count;
    }
    return sum;
  }
}
