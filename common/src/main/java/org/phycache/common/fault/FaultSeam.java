package org.phycache.common.fault;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;
import org.phycache.common.time.Step;

/**
 * Stands between one node and the post, and does to its messages what the faults say. It is part of
 * the network, so it outlives the node's crashes. It may empty a message but always passes it on,
 * because the message is also the emulator's clock.
 */
public final class FaultSeam implements Post {
  private final Scenario scenario;
  private final Node node;
  private final Post next;
  private final Int2ObjectMap<CellPath> paths = new Int2ObjectOpenHashMap<>();

  /**
   * The step of the packets that this node last sent, while their whereabouts are still to be told.
   */
  private @Nullable Step untold;

  private FaultSeam(Scenario scenario, Node node, Post next) {
    this.scenario = scenario;
    this.node = node;
    this.next = next;
  }

  /** The post for one node. It is {@code post} itself where nothing can happen. */
  public static Post around(Scenario scenario, Node node, Post post) {
    boolean delays = node.role() == Node.Role.LINK && scenario.backhaul().latencySlots() > 0;
    return scenario.hasFaults() || delays ? new FaultSeam(scenario, node, post) : post;
  }

  @Override
  public void send(Message message) {
    if (message instanceof Report && untold != null) {
      next.send(path(node.index()).whereabouts(untold));
      untold = null;
    }
    next.send(pass(message));
  }

  private Message pass(Message message) {
    if (message instanceof StationMessage.Interests m) {
      untold = m.step();
      return path(m.cell()).access(m);
    } else if (message instanceof ServerMessage.Uplink m) {
      untold = m.step();
      return path(m.cell()).uplink(m);
    } else if (message instanceof StationMessage.Arrivals m) {
      untold = m.step();
      return path(m.cell()).backhaul(m);
    } else if (message instanceof UserMessage.Transmission m && m.station() == m.cell()) {
      return path(m.cell()).radio(m);
    } else if (message instanceof StationMessage.Orders m) {
      return path(m.cell()).orders(m);
    } else if (message instanceof StationMessage.Grants m) {
      return path(m.cell()).control(m.step(), m);
    } else if (message instanceof ServerMessage.Buffered m) {
      return path(m.cell()).control(m.step(), m);
    }
    return message;
  }

  private CellPath path(int cell) {
    return paths.computeIfAbsent(cell, unused -> new CellPath(scenario, cell));
  }
}
