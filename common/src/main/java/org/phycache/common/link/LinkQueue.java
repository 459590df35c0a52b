package org.phycache.common.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.phycache.common.config.BackhaulConfig;
import org.phycache.common.config.Scenario;
import org.phycache.common.fault.FaultSchedule;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Data;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.Report;
import org.phycache.common.time.Step;

/** The queues of one backhaul link, their discipline and their token bucket. */
public final class LinkQueue {
  /** Keeps five shares of 0.2 from falling just short of one turn. */
  private static final double ROUNDING = 1e-9;

  private final int cell;
  private final BackhaulConfig config;
  private final long chunkBits;
  private final FaultSchedule schedule;
  private final Credit credit;
  private final Deque<BackhaulPacket> notYetDue = new ArrayDeque<>();
  private final Deque<BackhaulPacket> data = new ArrayDeque<>();
  private final Deque<BackhaulPacket> placement = new ArrayDeque<>();
  private double placementTurns;
  private long ownChunks;

  public LinkQueue(Scenario scenario, int cell) {
    this.cell = cell;
    config = scenario.backhaul();
    chunkBits = scenario.library().chunkBits();
    schedule = new FaultSchedule(scenario, cell);
    credit = new Credit(chunkBits);
  }

  /** Queues a packet. Packets must come in order of their slots. */
  public void add(BackhaulPacket packet) {
    notYetDue.add(packet);
    ownChunks += packet.isFor(cell) ? 1 : 0;
  }

  /** Runs the link through a step. Each packet goes to {@code farEnd} with its slot of arrival. */
  public Report.OfLink send(Step step, Consumer<BackhaulPacket> farEnd) {
    long usedBits = 0;
    for (int slot = step.from(); slot < step.until(); slot++) {
      while (!notYetDue.isEmpty() && notYetDue.getFirst().slot() <= slot) {
        BackhaulPacket packet = notYetDue.removeFirst();
        (packet instanceof Data ? data : placement).add(packet);
      }
      int waiting = data.size() + placement.size();
      if (waiting > 0) {
        usedBits += sendOneSlot(slot, waiting, farEnd);
      } else if (notYetDue.isEmpty()) {
        break;
      }
    }
    Holdings holdings =
        new Holdings(ownChunks, (long) notYetDue.size() + data.size() + placement.size());
    return new Report.OfLink(cell, usedBits, schedule.backhaulBits(step), holdings);
  }

  public boolean holdsPlacement() {
    return !placement.isEmpty();
  }

  /** The waiting chunks for this cell's own user. */
  public List<Chunk> ownChunks() {
    return Stream.concat(data.stream(), notYetDue.stream())
        .filter(packet -> packet.isFor(cell))
        .map(packet -> ((Data) packet).chunk())
        .toList();
  }

  /** Empties every queue, and returns what was in them. */
  public List<BackhaulPacket> drain() {
    List<BackhaulPacket> all = new ArrayList<>();
    for (Deque<BackhaulPacket> queue : List.of(data, placement, notYetDue)) {
      all.addAll(queue);
      queue.clear();
    }
    ownChunks = 0;
    return all;
  }

  private long sendOneSlot(int slot, int waiting, Consumer<BackhaulPacket> farEnd) {
    long before = credit.bits();
    int chunks = credit.earn(schedule.backhaulBits(slot), waiting);
    for (int sent = 0; sent < chunks; sent++) {
      BackhaulPacket packet = nextQueue().removeFirst();
      ownChunks -= packet.isFor(cell) ? 1 : 0;
      farEnd.accept(packet.at(slot + 1));
    }
    return chunks * chunkBits + credit.bits() - before;
  }

  private Deque<BackhaulPacket> nextQueue() {
    if (data.isEmpty() || placement.isEmpty()) {
      return data.isEmpty() ? placement : data;
    }
    placementTurns += config.placementShare();
    if (placementTurns < 1 - ROUNDING) {
      return data;
    }
    placementTurns = Math.max(0, placementTurns - 1);
    return placement;
  }
}
