package org.phycache.server;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.javadsl.Behaviors;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Map;
import org.phycache.common.protocol.ServerMessage;

/**
 * The content server in one JVM: the parent of the controllers there, which run side by side. If
 * one fails, so does the server.
 */
public final class ServerActor {
  private ServerActor() {}

  /** {@code controllers} has each one's behaviour, by CoMP cluster. */
  public static Behavior<ServerMessage> create(Map<Integer, Behavior<ServerMessage>> controllers) {
    return Behaviors.setup(
        context -> {
          Int2ObjectMap<ActorRef<ServerMessage>> children = new Int2ObjectOpenHashMap<>();
          controllers.forEach(
              (cluster, behavior) ->
                  children.put(
                      cluster.intValue(), context.spawn(behavior, "controller-" + cluster)));
          children.values().forEach(context::watch);
          return Behaviors.receive(ServerMessage.class)
              .onAnyMessage(
                  message -> {
                    children.get(message.cluster()).tell(message);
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
