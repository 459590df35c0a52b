package org.phycache.common.protocol;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Bytes;
import org.phycache.common.packet.Ready;
import org.phycache.common.time.Step;

/**
 * What is sent to a backhaul link. Its mailbox takes these, and releases DPs as they are earned.
 */
public sealed interface LinkMessage extends Message {
  int cell();

  @Override
  default Node to() {
    return Node.link(cell());
  }

  /**
   * The packets that the server queues, in order of time. The step is the link's new credit.
   *
   * @param withdrawn the tickets of DPs that are to leave the queue unsent, since their user has
   *     left
   */
  record Dispatch(
      int cell, Step step, List<BackhaulPacket> packets, LongList withdrawn, Upstream upstream)
      implements LinkMessage {
    public Dispatch(int cell, Step step, List<BackhaulPacket> packets, LongList withdrawn) {
      this(cell, step, packets, withdrawn, Upstream.NONE);
    }

    public Dispatch(int cell, Step step, List<BackhaulPacket> packets) {
      this(cell, step, packets, LongList.of());
    }
  }

  /**
   * What the server must know of a hub's link, to tell what is overdue.
   *
   * @param lost the DPs that left it and will never arrive
   * @param placementBusyUntil as in {@link ServerMessage.Departed}
   */
  record Upstream(List<Ready> lost, int placementBusyUntil) {
    public static final Upstream NONE = new Upstream(List.of(), 0);
  }

  /** See {@link Message.Amended}. */
  record Replanned(int cell, RunPlan plan) implements LinkMessage, Message.Amended {}

  /** See {@link StateOrder}. */
  record SaveOrRestore(int cell, Bytes state) implements LinkMessage, StateOrder {
    @Override
    public Node to() {
      return LinkMessage.super.to();
    }
  }
}
