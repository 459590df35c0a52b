package org.phycache.user;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Request;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;
import org.phycache.user.workload.Workload;

/** A user's two parts in a step: send IPs, and later decode DPs. */
final class User {
  private final int cell;
  private final int chunksPerObject;
  private final Workload workload;
  private final Post post;
  private final Receiver receiver;
  private long nextSerial;

  /** For each step that is under way, its number of requests. */
  private final Deque<Integer> requestCounts = new ArrayDeque<>();

  User(Scenario scenario, int cell, Workload workload, Post post) {
    this.cell = cell;
    this.workload = workload;
    this.post = post;
    chunksPerObject = scenario.library().chunksPerObject();
    receiver = new Receiver(cell);
  }

  void request(UserMessage.Tick tick) {
    List<Request> requests = new ArrayList<>(workload.requests(tick.step()));
    requests.addAll(tick.scripted());
    requests.sort(Comparator.comparingInt(Request::slot));
    requestCounts.add(requests.size());
    List<Interest> interests = new ArrayList<>();
    for (Request request : requests) {
      for (int index = 0; index < chunksPerObject; index++) {
        Chunk chunk = new Chunk(cell, nextSerial++, request.object(), index);
        interests.add(new Interest(chunk, request.slot()));
      }
    }
    interests.forEach(receiver::await);
    post.send(new StationMessage.Interests(cell, tick.step(), interests));
  }

  void receive(List<UserMessage.Transmission> byStation) {
    post.send(new Report.OfUser(cell, requestCounts.removeFirst(), receiver.decode(byStation)));
  }
}
