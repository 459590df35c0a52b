package org.phycache.common.protocol;

import java.util.ArrayList;
import java.util.List;

/** Sends the shard every hop that one node's messages hold, just before the node's report. */
public final class HopLogger implements Post {
  private final Node node;
  private final Post next;
  private List<Hop> hops = new ArrayList<>();

  public HopLogger(Node node, Post next) {
    this.node = node;
    this.next = next;
  }

  @Override
  public void send(Message message) {
    hops.addAll(Hops.in(node, message));
    if (message instanceof Report report && !hops.isEmpty()) {
      next.send(new SideReport.Logged(report.step(), node, hops));
      hops = new ArrayList<>();
    }
    next.send(message);
  }
}
