package org.phycache.deploy.launch;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Post;

/**
 * The post of one JVM: each node's address and the actor that takes its mail. It is filled before
 * the first step, and only read from then on.
 */
public final class Directory implements Post {
  private final Map<Node, ActorRef<Message>> actors = new ConcurrentHashMap<>();

  /** A message's type fixes the role of its receiver, so each actor gets only what it accepts. */
  public void put(Node node, ActorRef<? extends Message> actor) {
    actors.put(node, actor.<Object>unsafeUpcast().narrow());
  }

  @Override
  public void send(Message message) {
    requireNonNull(actors.get(message.to()), "a node without an actor").tell(message);
  }
}
