package org.phycache.server;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.javadsl.Behaviors;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.phycache.common.protocol.ServerMessage;

/**
 * The content server in one JVM: the parent of the controllers there, which run side by side. If
 * one fails, so does the server.
 */
public final class ServerActor {
  private ServerActor() {}

  /**
   * {@code controllers} has each one's behaviour, by CoMP cluster. The server passes on their mail
   * until {@code addresses} has heard where they are. That reorders nothing that matters: before a
   * controller has answered, only blocks of rates come twice from one sender.
   */
  public static Behavior<ServerMessage> create(
      Map<Integer, Behavior<ServerMessage>> controllers,
      BiConsumer<Integer, ActorRef<ServerMessage>> addresses) {
    return Behaviors.setup(
        context -> {
          Map<Integer, ActorRef<ServerMessage>> children = new HashMap<>();
          controllers.forEach(
              (cluster, behavior) ->
                  children.put(cluster, context.spawn(behavior, "controller-" + cluster)));
          children.values().forEach(context::watch);
          children.forEach(addresses);
          return Behaviors.receive(ServerMessage.class)
              .onAnyMessage(
                  message -> {
                    requireNonNull(children.get(message.cluster())).tell(message);
                    return Behaviors.same();
                  })
              .onSignal(
                  ChildFailed.class,
                  failed -> {
                    throw failed.getCause() instanceof RuntimeException cause
                        ? cause
                        : new IllegalStateException(failed.getCause());
                  })
              .build();
        });
  }
}
