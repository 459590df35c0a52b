package org.phycache.server.radio;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;

/** The blocks of rates that the channel workers have sent ahead, in any order. */
public final class RateFeed implements RadioRates {
  private final CompCluster cluster;
  private final NavigableMap<Integer, ServerMessage.Rates> blocks = new TreeMap<>();
  private int coveredUntil;
  private ServerMessage.Rates current = new ServerMessage.Rates(0, 0, LongList.of(), LongList.of());

  public RateFeed(CompCluster cluster) {
    this.cluster = cluster;
  }

  public void add(ServerMessage.Rates block) {
    blocks.put(block.from(), block);
    for (var next = blocks.get(coveredUntil); next != null; next = blocks.get(coveredUntil)) {
      coveredUntil = next.until();
    }
  }

  public boolean covers(Step step) {
    return coveredUntil >= step.until();
  }

  @Override
  public void fill(int slot, Lineup lineup) {
    column(slot, lineup.mode())
        .getElements((slot - current.from()) * lineup.size(), lineup.bits(), 0, lineup.size());
  }

  /** What each cell's user was offered over a whole step. */
  public List<Report.Offered> offered(Step step) {
    List<Report.Offered> offered = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      double[] totals = new double[cluster.size()];
      for (int slot = step.from(); slot < step.until(); slot++) {
        LongList bits = column(slot, mode);
        for (int seat = 0; seat < totals.length; seat++) {
          totals[seat] += (double) bits.getLong((slot - current.from()) * totals.length + seat);
        }
      }
      for (int seat = 0; seat < totals.length; seat++) {
        offered.add(
            new Report.Offered(
                cluster.usersAt(seat).getInt(0),
                cluster.cellAt(seat),
                mode,
                step.slots(),
                totals[seat]));
      }
    }
    return offered;
  }

  public void discardBefore(int slot) {
    blocks.headMap(slot).values().removeIf(block -> block.until() <= slot);
  }

  private LongList column(int slot, Mode mode) {
    if (slot < current.from() || slot >= current.until()) {
      current = requireNonNull(blocks.floorEntry(slot)).getValue();
    }
    return mode == Mode.COMP ? current.comp() : current.coordinated();
  }
}
