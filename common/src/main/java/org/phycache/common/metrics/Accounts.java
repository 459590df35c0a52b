package org.phycache.common.metrics;

import org.phycache.common.config.Scenario;
import org.phycache.common.error.RunFailed;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.Report;

/** Checks after every step that no chunk is lost or made up, and that the backlog is bearable. */
final class Accounts {
  private final Scenario scenario;
  private final long[] requests;
  private final long[] delivered;
  private long inFlight;

  Accounts(Scenario scenario) {
    this.scenario = scenario;
    requests = new long[scenario.cells()];
    delivered = new long[scenario.cells()];
  }

  void add(StepReports reports) {
    for (Report.OfUser user : reports.users()) {
      requests[user.cell()] += user.requests();
      delivered[user.cell()] += user.deliveries().size();
    }
    Holdings holdings = reports.holdings();
    inFlight = holdings.chunks();
    ChunkCounts chunks = chunks();
    if (chunks.requested() != chunks.delivered() + chunks.inFlight() + chunks.failed()) {
      throw new RunFailed(
          "Chunks are not conserved before slot "
              + reports.step().until()
              + ": "
              + chunks
              + ". This is a bug in phycache. Please report it with the scenario.");
    }
    BacklogLimit.check(scenario, holdings.packets(), reports.step().until());
  }

  long requests() {
    return sum(requests);
  }

  long requests(int user) {
    return requests[user];
  }

  long unanswered(int user) {
    return requests[user] * scenario.library().chunksPerObject() - delivered[user];
  }

  ChunkCounts chunks() {
    long requested = requests() * scenario.library().chunksPerObject();
    return new ChunkCounts(requested, sum(delivered), inFlight, 0, 0);
  }

  private static long sum(long[] counts) {
    long sum = 0;
    for (long count : counts) {
      sum += count;
    }
    return sum;
  }
}
