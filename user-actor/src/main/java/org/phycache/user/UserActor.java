package org.phycache.user;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.function.Supplier;
import org.phycache.common.config.Outlook;
import org.phycache.common.protocol.Keep;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.UserMessage;
import org.phycache.user.client.Client;

/** Hosts a user. */
public final class UserActor extends AbstractBehavior<UserMessage> {
  private final User user;
  private final Receiver receiver = new Receiver();

  private UserActor(ActorContext<UserMessage> context, User user) {
    super(context);
    this.user = user;
  }

  public static Behavior<UserMessage> create(
      Outlook outlook, int id, Supplier<Client> client, Post post) {
    return Behaviors.setup(
        context -> new UserActor(context, new User(outlook, id, client.get(), post)));
  }

  @Override
  public Receive<UserMessage> createReceive() {
    return newReceiveBuilder()
        .onMessage(UserMessage.Tick.class, this::onTick)
        .onMessage(UserMessage.Transmission.class, this::onTransmission)
        .onMessage(UserMessage.Share.class, this::onShare)
        .onMessage(UserMessage.KeepState.class, this::onKeep)
        .onMessage(UserMessage.Replanned.class, this::onReplanned)
        .build();
  }

  private Behavior<UserMessage> onTick(UserMessage.Tick tick) {
    user.request(tick);
    return this;
  }

  private Behavior<UserMessage> onTransmission(UserMessage.Transmission transmission) {
    receiver.add(transmission);
    return decodeIfReady();
  }

  private Behavior<UserMessage> onReplanned(UserMessage.Replanned notice) {
    user.replan(notice.plan());
    return this;
  }

  private Behavior<UserMessage> onKeep(Keep keep) {
    user.keep(keep, this);
    return this;
  }

  private Behavior<UserMessage> onShare(UserMessage.Share share) {
    receiver.add(share);
    return decodeIfReady();
  }

  private Behavior<UserMessage> decodeIfReady() {
    for (Receiver.Decoded step = receiver.poll(); step != null; step = receiver.poll()) {
      user.receive(step);
    }
    return this;
  }
}
