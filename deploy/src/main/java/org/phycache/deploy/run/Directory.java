package org.phycache.deploy.run;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Post;

/**
 * The post of one JVM: each node's address and the actor that takes its mail. It is filled before
 * the first step.
 */
public final class Directory implements Post {
  private final Map<Node, Post> actors = new ConcurrentHashMap<>();

  public void put(Node node, Post mailbox) {
    actors.put(node, mailbox);
  }

  void putIfAbsent(Node node, Post mailbox) {
    actors.putIfAbsent(node, mailbox);
  }

  @Override
  public void send(Message message) {
    requireNonNull(actors.get(message.to()), "a node without an actor").send(message);
  }
}
