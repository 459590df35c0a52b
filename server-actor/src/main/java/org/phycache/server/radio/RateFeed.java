package org.phycache.server.radio;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;

/** The blocks of rates that the channel workers have sent ahead, in any order. */
public final class RateFeed implements Offers {
  private final int users;
  private final NavigableMap<Integer, ServerMessage.Rates> blocks = new TreeMap<>();
  private int coveredUntil;
  private ServerMessage.Rates current = new ServerMessage.Rates(0, 0, LongList.of(), LongList.of());

  public RateFeed(int users) {
    this.users = users;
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
  public void rates(int slot, Mode mode, double[] weights, long[] bits) {
    column(slot, mode).getElements((slot - current.from()) * users, bits, 0, users);
  }

  /** Per user, the bits on offer over a whole step. */
  public List<Double> totals(Step step, Mode mode) {
    double[] totals = new double[users];
    for (int slot = step.from(); slot < step.until(); slot++) {
      LongList bits = column(slot, mode);
      for (int user = 0; user < users; user++) {
        totals[user] += (double) bits.getLong((slot - current.from()) * users + user);
      }
    }
    return DoubleArrayList.wrap(totals);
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
