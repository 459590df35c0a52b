package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.Failure;
import org.phycache.common.packet.Pairs;
import org.phycache.common.packet.Receipt;
import org.phycache.common.protocol.Report;

/** Follows the measured chunks that have no delay: those that wait, and those that failed. */
final class OmittedTally implements Collector {
  /** A chunk is stranded after this long, or after twice the longest delay if that is less. */
  private static final double STRANDED_SECONDS = 10;

  private final RunPlan plan;

  /** By request slot and user, in one number. */
  private final Long2LongOpenHashMap waiting = new Long2LongOpenHashMap();

  private final long[] failed;

  /** By user, those of the warm-up too. */
  private final long[] awaited;

  private int endSlot;

  /** Negative until a measured chunk has arrived. */
  private int longestSlots = -1;

  OmittedTally(RunPlan plan) {
    this.plan = plan;
    failed = new long[plan.topology().users()];
    awaited = new long[failed.length];
  }

  @Override
  public void onStep(StepReports reports) {
    endSlot = reports.step().until();
    reports.users().forEach(this::add);
  }

  @Override
  public void report(Sink figures) {
    Omitted all = omitted();
    figures.put("delay_omits.failed", all.failed());
    figures.put("delay_omits.stranded", all.stranded());
  }

  Omitted omitted() {
    return new Omitted(LongStream.of(failed).sum(), LongStream.of(stranded()).sum());
  }

  IntFunction<Omitted> byUser() {
    long[] stranded = stranded();
    return user -> new Omitted(failed[user], stranded[user]);
  }

  private void add(Report.OfUser report) {
    int user = report.user();
    report
        .requests()
        .forEach(request -> change(user, request.slot(), plan.catalog().chunks(request)));
    for (Receipt receipt : report.receipts()) {
      change(user, receipt.requestSlot(), -receipt.chunks());
      if (receipt.requestSlot() >= plan.warmUpSlots()) {
        longestSlots = Math.max(longestSlots, receipt.longestSlots());
      }
    }
    for (Failure failure : report.failed()) {
      change(user, failure.requestSlot(), -1);
      failed[user] += failure.requestSlot() >= plan.warmUpSlots() ? 1 : 0;
    }
  }

  long awaited(int user) {
    return awaited[user];
  }

  /** Tells by a wait in slots. */
  IntPredicate strands() {

    double limit =
        longestSlots < 0
            ? STRANDED_SECONDS
            : Math.min(STRANDED_SECONDS, 2 * plan.scenario().time().seconds(longestSlots));
    return slots -> plan.scenario().time().seconds(slots) > limit;
  }

  private long[] stranded() {
    IntPredicate isStranded = strands();
    long[] byUser = new long[failed.length];
    for (Long2LongMap.Entry entry : waiting.long2LongEntrySet()) {
      int requestSlot = Pairs.first(entry.getLongKey());
      if (isStranded.test(endSlot - requestSlot)) {
        byUser[Pairs.second(entry.getLongKey())] += entry.getLongValue();
      }
    }
    return byUser;
  }

  private void change(int user, int requestSlot, long chunks) {
    long key = Pairs.of(requestSlot, user);
    awaited[user] += chunks;
    if (requestSlot >= plan.warmUpSlots() && waiting.addTo(key, chunks) == -chunks) {
      waiting.remove(key);
    }
  }
}
