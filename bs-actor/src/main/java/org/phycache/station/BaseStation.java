package org.phycache.station;

import java.util.ArrayList;
import java.util.List;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Mark;
import org.phycache.common.packet.PlacementData;
import org.phycache.common.packet.Ready;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;
import org.phycache.common.time.Step;

/** A base station's three parts in a step: pass IPs up, buffer DPs, and transmit. */
final class BaseStation {
  private final int cell;
  private final Scenario scenario;
  private final Post post;
  private final Cache cache;
  private final Buffers buffers;
  private List<Interest> interests = List.of();
  private int hits;

  BaseStation(Scenario scenario, int cell, Post post) {
    this.cell = cell;
    this.scenario = scenario;
    this.post = post;
    cache = new Cache(scenario.cache().size(), scenario.library());
    buffers = new Buffers(cell, scenario.cells());
  }

  /** Every IP goes on to the server, even on a hit, since the server picks its mode. */
  void passUp(StationMessage.Interests incoming) {
    Step step = incoming.step();
    interests = incoming.packets();
    List<Integer> fetched =
        scenario.time().startsFrame(step.from()) ? cache.finishFetches() : List.of();
    post.send(new ServerMessage.Uplink(cell, step, interests, fetched));
  }

  void buffer(StationMessage.Orders orders, StationMessage.Arrivals arrivals) {
    orders.cache().forEach(cache::obey);
    // Only now is the step's cache state known.
    hits = countHits();
    List<Ready> ready = new ArrayList<>();
    for (Mark mark : orders.marks()) {
      ready.add(accept(new Data(mark.route(), mark.slot(), cache.read(mark.route().chunk()))));
    }
    for (BackhaulPacket packet : arrivals.packets()) {
      if (packet instanceof Data answer) {
        ready.add(accept(answer));
      } else if (packet instanceof PlacementData part) {
        cache.store(part);
      }
    }
    post.send(new ServerMessage.Buffered(cell, orders.step(), ready));
  }

  void transmit(StationMessage.Grants grants) {
    List<List<Data>> byUser = new ArrayList<>();
    for (int user = 0; user < scenario.cells(); user++) {
      byUser.add(new ArrayList<>());
    }
    grants.grants().forEach(grant -> byUser.get(grant.user()).add(buffers.take(grant)));
    for (int user = 0; user < byUser.size(); user++) {
      post.send(new UserMessage.Transmission(user, grants.step(), cell, byUser.get(user)));
    }
    post.send(new Report.OfStation(cell, hits, buffers.holdings()));
  }

  private int countHits() {
    int count = 0;
    for (Interest interest : interests) {
      count += interest.chunk().index() == 0 && cache.isUsable(interest.chunk().object()) ? 1 : 0;
    }
    return count;
  }

  private Ready accept(Data packet) {
    buffers.add(packet);
    return new Ready(packet.route().ticket(), packet.slot());
  }
}
