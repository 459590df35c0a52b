package org.phycache.server;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Supplier;
import org.phycache.common.protocol.ComputeRates;
import org.phycache.common.protocol.Post;
import org.phycache.server.radio.RateSource;

/** Computes the radio's rates ahead of the server. They depend on no queue, so any worker can. */
public final class ChannelWorker {
  private ChannelWorker() {}

  public static Behavior<ComputeRates> create(Supplier<RateSource> sources, Post post) {
    return Behaviors.setup(
        context -> {
          RateSource source = sources.get();
          return Behaviors.receiveMessage(
              order -> {
                source.setPower(order.power());
                post.send(source.rates(order.from(), order.until()).at(order.power()));
                return Behaviors.same();
              });
        });
  }
}
