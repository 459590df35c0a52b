package org.phycache.common.link;

import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.fault.FaultSchedule;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Collapsed;
import org.phycache.common.packet.Data;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Report;
import org.phycache.common.time.Step;

/** One backhaul link: what waits for it, and its token bucket. */
public final class LinkQueue {
  /** A spare copy that has waited this long is most likely of no more use. */
  private static final double SPARE_SECONDS = 0.5;

  private final int cell;
  private final int spareSlots;
  private final PlanView planView;

  private final FaultSchedule schedule;
  private final Credit credit = new Credit();
  private final Deque<BackhaulPacket> notYetDue = new ArrayDeque<>();
  private final PendingTable table;

  /** In this step, as in {@link Report.Crossed}. */
  private final long[] crossed = new long[3];

  private long ownChunks;
  private long packets;

  /** For a hub, its cluster stands in the place of a cell. */
  public LinkQueue(RunPlan plan, Node link) {
    cell = link.index();
    planView = new PlanView(plan);
    spareSlots = (int) Math.max(1, Math.round(SPARE_SECONDS / plan.scenario().time().seconds(1)));
    schedule =
        link.role() == Node.Role.HUB
            ? FaultSchedule.ofHub(planView, cell)
            : new FaultSchedule(planView, cell);
    table = new PendingTable(plan.scenario().backhaul());
  }

  void replan(RunPlan plan) {
    planView.update(plan);
  }

  /** Queues a packet. Packets must come in order of their slots. */
  public void add(BackhaulPacket packet) {
    notYetDue.add(packet);
    count(packet, 1);
  }

  /** Takes the DPs of these tickets out, unsent. */
  public void withdraw(LongList tickets) {
    if (tickets.isEmpty()) {
      return;
    }
    LongSet all = new LongOpenHashSet(tickets);
    Predicate<BackhaulPacket> unwanted =
        packet -> !packet.placed() && all.contains(packet.answers().get(0).ticket());
    waiting().filter(unwanted).forEach(packet -> count(packet, -1));
    notYetDue.removeIf(unwanted);
    table.removeData(unwanted);
    if (table.crossings() == 0) {
      credit.clear();
    }
  }

  /** Runs the link through a step. Each packet goes to {@code farEnd} with its slot of arrival. */
  public Report.OfLink send(Step step, Consumer<BackhaulPacket> farEnd) {
    double usedBits = 0;
    Arrays.fill(crossed, 0);

    Consumer<BackhaulPacket> dropped = packet -> count(packet, -1);
    for (int slot = step.from(); slot < step.until() && packets > 0; slot++) {
      while (!notYetDue.isEmpty() && notYetDue.getFirst().slot() <= slot) {
        table.add(notYetDue.getFirst(), notYetDue.removeFirst().isSpare(cell));
      }
      table.dropSpare(slot - spareSlots, dropped);
      if (table.crossings() == 0) {
        credit.clear();
      }
      usedBits += table.crossings() > 0 ? (double) sendOneSlot(slot, farEnd) : 0;

      if (table.crossings() == 0 && !notYetDue.isEmpty()) {
        slot = Math.max(slot, notYetDue.getFirst().slot() - 1);
      }
    }
    return new Report.OfLink(
        cell,
        step,
        usedBits,
        schedule.backhaulBits(step),
        new Report.Crossed(crossed[0], crossed[1], crossed[2]),
        new Holdings(ownChunks, packets));
  }

  public boolean holdsPlacement() {
    return table.holdsPlacement();
  }

  /** Everything in every queue. */
  public Stream<BackhaulPacket> waiting() {
    return Stream.concat(table.waiting(), notYetDue.stream());
  }

  private long sendOneSlot(int slot, Consumer<BackhaulPacket> farEnd) {
    long rateBits = schedule.backhaulBits(slot);
    credit.earn(rateBits);
    while (table.crossings() > 0 && credit.spend(table.nextBits())) {
      List<BackhaulPacket> leaving = table.take();
      for (int place = 0; place < leaving.size(); place++) {
        count(leaving.get(place), -1);
      }
      BackhaulPacket sent = Collapsed.of(leaving).at(slot + 1);
      crossed[
              sent.ownChunks(cell) > 0
                  ? 0
                  : sent instanceof Data || !sent.answers().isEmpty() ? 1 : 2] +=
          sent.bits();
      farEnd.accept(sent);
    }
    return table.crossings() > 0 ? rateBits : rateBits - credit.clear();
  }

  private void count(BackhaulPacket packet, int change) {
    packets += change;

    ownChunks += (long) change * packet.ownChunks(cell);
  }
}
