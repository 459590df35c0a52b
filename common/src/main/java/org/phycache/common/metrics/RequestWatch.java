package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Failure;
import org.phycache.common.packet.Pairs;
import org.phycache.common.packet.Part;
import org.phycache.common.protocol.Report;

/** Follows each request that is made after the warm-up, until it is finished or has failed. */
final class RequestWatch implements Collector {
  /** Beyond so many cells or users, their delays share bins of 3 to 6 %, to bound the memory. */
  private static final int MOST_EXACT = 1000;

  private static final int COARSE_BITS = 5;

  /** What has ended, of a user, a cell or the network. */
  static final class Account {
    final PartsTally finished;
    long onTime;
    long failed;
    long failedSlots;

    Account(int among) {
      finished = tally(among);
    }
  }

  /** So many of a user's requests of one slot, which have waited until now. */
  record Open(int user, int cell, int requests, int waitedSlots) {}

  private final RunPlan plan;
  final Account network = new Account(1);
  final List<Account> cells;
  final List<Account> users;

  /** By cell, the requests that waited for its copy. */
  final List<PartsTally> keptWaiting;

  /** By request slot and user, in one number. */
  private final Long2IntOpenHashMap open = new Long2IntOpenHashMap();

  private IntList cellByUser;
  private int endSlot;

  RequestWatch(RunPlan plan) {
    this.plan = plan;
    Topology topology = plan.topology();
    cells = Stream.generate(() -> new Account(topology.cells())).limit(topology.cells()).toList();
    users = Stream.generate(() -> new Account(topology.users())).limit(topology.users()).toList();
    keptWaiting = Stream.generate(() -> tally(topology.cells())).limit(topology.cells()).toList();
    cellByUser = topology.cellByUser();
  }

  @Override
  public void onStep(StepReports reports) {
    endSlot = reports.step().until();
    cellByUser = reports.cellByUser();
    reports.users().forEach(this::add);
  }

  /** In an order that depends on nothing but the requests. */
  List<Open> open() {
    return open.keySet()
        .longStream()
        .sorted()
        .mapToObj(
            key ->
                new Open(
                    Pairs.second(key),
                    cellByUser.getInt(Pairs.second(key)),
                    open.get(key),
                    endSlot - Pairs.first(key)))
        .toList();
  }

  private void add(Report.OfUser report) {
    report.requests().forEach(request -> change(report.user(), request.slot(), 1));
    for (Failure failure : report.failed()) {
      if (failure.failsRequest() && change(report.user(), failure.requestSlot(), -1)) {
        for (Account account : accounts(report.user(), report.cell())) {
          account.failed++;
          account.failedSlots += failure.slot() - failure.requestSlot();
        }
      }
    }
    report.finished().forEach(last -> finish(last, report.cell()));
  }

  void finish(Delivery last, int cell) {
    if (!change(last.chunk().user(), last.requestSlot(), -1)) {
      return;
    }
    for (Account account : accounts(last.chunk().user(), cell)) {
      account.finished.add(last);
      account.onTime += last.delaySlots() <= plan.scenario().length().deadlineSlots() ? 1 : 0;
    }
    if (last.slotsIn(Part.COPIES) > 0) {
      keptWaiting.get(last.journey().lastCell()).add(last);
    }
  }

  private List<Account> accounts(int user, int cell) {
    return List.of(network, cells.get(cell), users.get(user));
  }

  /** False for a request of the warm-up. */
  private boolean change(int user, int requestSlot, int requests) {
    long key = Pairs.of(requestSlot, user);
    boolean counts = requestSlot >= plan.warmUpSlots();
    if (counts && open.addTo(key, requests) == -requests) {
      open.remove(key);
    }
    return counts;
  }

  private static PartsTally tally(int among) {
    return new PartsTally(among <= MOST_EXACT ? PartsTally.EXACT_BITS : COARSE_BITS);
  }
}
