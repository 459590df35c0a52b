package org.phycache.user;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.StillPending;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;
import org.phycache.common.time.Step;
import org.phycache.model.Request;
import org.phycache.plugin.workload.Workload;

/** A user's two parts in a step: send IPs, and later decode DPs. */
final class User {
  /** What the first part of a step leaves for its report. */
  private record Sent(List<Request> requests, Awaited.Expiry expiry) {}

  private final Scenario scenario;
  private final int cell;
  private final Workload workload;
  private final Post post;
  private final Awaited awaited;
  private final Deque<Sent> stepsUnderWay = new ArrayDeque<>();
  private StillPending pending = StillPending.NOTHING;
  private long nextSerial;

  User(Scenario scenario, int cell, Workload workload, Post post) {
    this.scenario = scenario;
    this.cell = cell;
    this.workload = workload;
    this.post = post;
    awaited = new Awaited(scenario.recovery());
  }

  void request(UserMessage.Tick tick) {
    Step step = tick.step();
    boolean checksTimeouts = scenario.hasFaults() && scenario.time().startsFrame(step.from());
    Awaited.Expiry expiry =
        checksTimeouts ? awaited.expire(step.from(), pending) : Awaited.Expiry.NONE;
    List<Request> requests = new ArrayList<>(workload.requests(step.from(), step.until()));
    requests.addAll(tick.scripted());
    requests.sort(Comparator.comparingInt(Request::slot));
    stepsUnderWay.add(new Sent(requests, expiry));
    List<Interest> interests = new ArrayList<>(expiry.repeats());
    for (Request request : requests) {
      for (int index = 0; index < scenario.library().chunksPerObject(); index++) {
        Interest interest =
            new Interest(new Chunk(cell, nextSerial++, request.object(), index), request.slot());
        awaited.add(interest);
        interests.add(interest);
      }
    }
    post.send(new StationMessage.Interests(cell, step, interests));
  }

  void receive(List<UserMessage.Transmission> byStation) {
    pending = byStation.get(cell).pending();
    List<Delivery> deliveries = new ArrayList<>();
    Receiver.decode(cell, byStation)
        .forEach(packet -> awaited.settle(packet).ifPresent(deliveries::add));
    Sent sent = stepsUnderWay.removeFirst();
    List<Chunk> repeated = sent.expiry().repeats().stream().map(Interest::chunk).toList();
    post.send(
        new Report.OfUser(cell, sent.requests(), deliveries, repeated, sent.expiry().failed()));
  }
}
