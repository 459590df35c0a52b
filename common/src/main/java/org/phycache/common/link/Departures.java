package org.phycache.common.link;

import java.util.ArrayList;
import java.util.List;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Ready;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.ServerMessage;

/** What the server's own end of a link tells it about the packets that left in a step. */
@FunctionalInterface
public interface Departures {
  Departures UNTOLD = (post, ended, packets) -> {};

  void tell(Post post, LinkEvent.StepEnded ended, List<BackhaulPacket> packets);

  static Departures told(Topology topology) {
    return (post, ended, packets) ->
        post.send(report(topology.clusterOf(ended.report().cell()).id(), ended, packets));
  }

  private static ServerMessage.Departed report(
      int cluster, LinkEvent.StepEnded ended, List<BackhaulPacket> packets) {
    List<Ready> data = new ArrayList<>();
    int placementBusyUntil = 0;
    for (BackhaulPacket packet : packets) {
      packet.answers().forEach(route -> data.add(new Ready(route.ticket(), packet.slot())));
      placementBusyUntil = packet.placed() ? packet.slot() : placementBusyUntil;
    }
    return new ServerMessage.Departed(
        cluster,
        ended.report().cell(),
        data,
        packets.stream()
            .map(packet -> new ServerMessage.Crossing(packet.slot(), packet.bits()))
            .toList(),
        ended.holdsPlacement() ? ended.step().until() : placementBusyUntil,
        ended.busySlots(),
        ended.waitingBits());
  }
}
