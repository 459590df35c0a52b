package org.phycache.common.protocol;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.phycache.common.packet.CacheReport;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Ready;
import org.phycache.common.time.Step;

/** What the content server receives. */
public sealed interface ServerMessage extends Message {
  /** The CoMP cluster whose controller it is for. */
  int cluster();

  @Override
  default Node to() {
    return Node.server(cluster());
  }

  /**
   * Each station's load in the frame before {@code slot}, by cell, in parts of {@link #FULL_POWER}.
   */
  record Loads(int cluster, int slot, LongList loads) implements ServerMessage {
    public static final long FULL_POWER = 1 << 20;
  }

  /** The IPs that a base station passes on. Its cache report counts at a frame start only. */
  record Uplink(int cluster, int cell, Step step, List<Interest> packets, CacheReport cache)
      implements ServerMessage {}

  /**
   * From the server's own end of a link, in runs with faults.
   *
   * @param data the DPs that left, each with its slot of arrival if there were no latency
   * @param crossings that slot for every chunk that left, of whatever kind
   * @param placementBusyUntil the slot after the last one with placement traffic, or 0 for none
   */
  record Departed(
      int cluster, int cell, List<Ready> data, List<Crossing> crossings, int placementBusyUntil)
      implements ServerMessage {}

  /** A chunk that has left a link. */
  record Crossing(int slot, long bits) {}

  /** Asks, between two steps, for a {@link Snapshot}. */
  record Inspect(int cluster) implements ServerMessage {}

  /** The DPs that entered a base station's buffers. */
  record Buffered(int cluster, int cell, Step step, List<Ready> ready) implements ServerMessage {}

  /**
   * The radio's rates from a channel worker, in bits per slot. The rate of seat j in slot t is at
   * {@code (t - from) * cells + j}.
   *
   * @param compPower likewise, each station's power under CoMP, as in {@link Loads}; empty for full
   *     power
   */
  record Rates(int from, int until, LongList comp, LongList coordinated, LongList compPower)
      implements ServerMessage {
    public Rates(int from, int until, LongList comp, LongList coordinated) {
      this(from, until, comp, coordinated, LongList.of());
    }

    /** Rates are computed ahead only where all cells cooperate. */
    @Override
    public int cluster() {
      return 0;
    }
  }
}
