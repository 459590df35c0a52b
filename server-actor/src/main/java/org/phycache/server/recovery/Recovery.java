package org.phycache.server.recovery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phycache.common.config.RecoveryConfig;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Discard;
import org.phycache.common.packet.Route;
import org.phycache.common.packet.SerialSet;
import org.phycache.common.packet.StillPending;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.model.Mode;
import org.phycache.server.schedule.Ledger;

/**
 * Knows which chunks the server still answers for, and gives up those that a fault has taken.
 *
 * <p>What it learns from grants and ready reports takes effect only at the end of a frame. IPs
 * arrive in an earlier stage, and must meet the same state whatever the step size.
 */
public final class Recovery {
  /** A DP that is overdue at its own cell. Its ticket stays open, in case it is merely late. */
  private record Overdue(Route route, int since) {}

  /** A chunk whose IPs were all lost leaves a gap for good. So old gaps count as seen. */
  private static final int MAX_GAPS = 1 << 16;

  private final Scenario scenario;
  private final Ledger ledger;
  private final List<LinkWatch> links = new ArrayList<>();
  private final List<SerialSet> seen = new ArrayList<>();
  private final List<SerialSet> pending = new ArrayList<>();
  private final List<List<Discard>> discards = new ArrayList<>();
  private final Map<Chunk, Overdue> overdue = new LinkedHashMap<>();
  private final List<Chunk> grantedInFrame = new ArrayList<>();

  public Recovery(Scenario scenario, Ledger ledger) {
    this.scenario = scenario;
    this.ledger = ledger;
    for (int cell = 0; cell < scenario.cells(); cell++) {
      links.add(new LinkWatch(scenario));
      seen.add(new SerialSet());
      pending.add(new SerialSet());
      discards.add(new ArrayList<>());
    }
  }

  public InterestVerdict admit(Chunk chunk) {
    if (!pending.get(chunk.user()).add(chunk.serial())) {
      return new InterestVerdict.Pending();
    }
    if (seen.get(chunk.user()).add(chunk.serial())) {
      seen.get(chunk.user()).limitGaps(MAX_GAPS);
      return InterestVerdict.NEW;
    }
    Overdue late = overdue.remove(chunk);
    return late == null ? new InterestVerdict.Reroute() : new InterestVerdict.Resend(late.route());
  }

  /** Whether the chunks that a base station lacks of its fetch must have been lost. */
  public boolean isFetchOverdue(int cell, int slot) {
    return links.get(cell).isPlacementDue(slot);
  }

  /** A silent cell's chunks are given up, and every other CoMP chunk is left to its own cell. */
  public void onSilence(Presence presence) {
    for (Route route : ledger.routes()) {
      if (route.mode() == Mode.COMP) {
        demote(route);
      }
      if (presence.isSilent(route.chunk().user())) {
        ledger.close(route.ticket());
        overdue.remove(route.chunk());
        release(route.chunk());
      }
    }
  }

  public void onDeparted(ServerMessage.Departed report) {
    links.get(report.cell()).add(report);
  }

  public void onUnwanted(int cell, long ticket) {
    discards.get(cell).add(new Discard(ticket));
  }

  public void onGranted(Route route) {
    grantedInFrame.add(route.chunk());
  }

  /** Call this once the frame that ends before {@code slot} is scheduled. */
  public void endFrame(int slot) {
    for (Chunk chunk : grantedInFrame) {
      release(chunk);
      overdue.remove(chunk);
    }
    grantedInFrame.clear();
    overdue.values().removeIf(late -> isResolved(late, slot));
    for (int cell = 0; cell < links.size(); cell++) {
      int link = cell;
      links.get(cell).takeDue(slot, ticket -> checkArrived(ticket, link, slot));
    }
  }

  public StillPending stillPending(int user) {
    return new StillPending(pending.get(user).bounds());
  }

  public List<Discard> takeDiscards(int cell) {
    return discards.set(cell, new ArrayList<>());
  }

  private void checkArrived(long ticket, int cell, int slot) {
    Route route = ledger.route(ticket);
    if (route == null || ledger.isAt(ticket, cell)) {
      return;
    }
    if (route.mode() == Mode.COMP) {
      demote(route);
    }
    if (cell == route.chunk().user()) {
      release(route.chunk());
      overdue.put(route.chunk(), new Overdue(requireNonNull(ledger.route(ticket)), slot));
    }
  }

  /** An overdue DP is resolved by arriving after all, or once its user must have given up. */
  private boolean isResolved(Overdue late, int slot) {
    Route route = late.route();
    if (ledger.isAt(route.ticket(), route.chunk().user())) {
      pending.get(route.chunk().user()).add(route.chunk().serial());
      return true;
    }
    RecoveryConfig config = scenario.recovery();
    long longestRound = config.timeoutAfter(config.retries()) + scenario.time().frameSlots();
    boolean abandoned = slot - late.since() > (config.retries() + 1) * longestRound;
    if (abandoned) {
      ledger.close(route.ticket());
    }
    return abandoned;
  }

  private void demote(Route route) {
    ledger.demote(route.ticket()).stream().forEach(cell -> onUnwanted(cell, route.ticket()));
  }

  /** Lets the chunk's user repeat its IP. */
  private void release(Chunk chunk) {
    pending.get(chunk.user()).remove(chunk.serial());
  }
}
