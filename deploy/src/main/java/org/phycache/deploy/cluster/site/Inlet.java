package org.phycache.deploy.cluster.site;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Function;

/**
 * An actor's address for one kind of message from outside its own protocol. Unlike Akka's message
 * adapter it is a child, so another JVM can watch it.
 */
final class Inlet {
  private Inlet() {}

  static <M, C> ActorRef<M> of(ActorContext<C> context, Function<M, C> wrap) {
    ActorRef<C> parent = context.getSelf();
    return context.spawnAnonymous(
        Behaviors.receiveMessage(
            message -> {
              parent.tell(wrap.apply(message));
              return Behaviors.same();
            }));
  }
}
