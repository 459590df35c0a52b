package org.phycache.common.protocol;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.Bytes;
import org.phycache.common.time.Step;

/** What is sent to a CoMP cluster's hub. */
public sealed interface HubMessage extends Message {
  int cluster();

  @Override
  default Node to() {
    return Node.hub(cluster());
  }

  /**
   * What the server has for each of the cluster's links in one step.
   *
   * @param warm in the first step of a warm start, its rounds as the hub sees them
   */
  record Relay(int cluster, Step step, List<LinkMessage.Dispatch> dispatches, List<LongList> warm)
      implements HubMessage {}

  /** From the hub to itself: the part of a {@link Relay} that must cross the server's link. */
  record Missed(int cluster, LinkMessage.Dispatch dispatch) implements HubMessage {}

  /** See {@link Message.Amended}. */
  record Replanned(int cluster, RunPlan plan) implements HubMessage, Message.Amended {}

  /** See {@link StateOrder}. */
  record SaveOrRestore(int cluster, Bytes state) implements HubMessage, StateOrder {
    @Override
    public Node to() {
      return HubMessage.super.to();
    }
  }
}
