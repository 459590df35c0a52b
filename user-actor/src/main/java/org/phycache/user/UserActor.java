package org.phycache.user;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Supplier;
import org.phycache.common.config.PlanView;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.StateOrder;
import org.phycache.common.protocol.UserMessage;
import org.phycache.user.client.Client;

/** Hosts a user. A city has so many that each does without a table of handlers. */
public final class UserActor {
  private final User user;
  private final Receiver receiver = new Receiver();

  private UserActor(User user) {
    this.user = user;
  }

  public static Behavior<UserMessage> create(
      PlanView planView, int id, Supplier<Client> client, Post post) {
    return Behaviors.setup(
        context ->
            Behaviors.receiveMessage(
                new UserActor(new User(planView, id, client.get(), post))::onMessage));
  }

  private Behavior<UserMessage> onMessage(UserMessage message) {
    if (message instanceof UserMessage.Tick tick) {
      user.request(tick);
    } else if (message instanceof UserMessage.Transmission transmission) {
      receiver.add(transmission);
      decodeIfReady();
    } else if (message instanceof UserMessage.Share share) {
      receiver.add(share);
      decodeIfReady();
    } else if (message instanceof UserMessage.Inspect) {
      user.inspect();
    } else if (message instanceof UserMessage.Replanned notice) {
      user.replan(notice.plan());
    } else {
      user.keep((StateOrder) message, this);
    }
    return Behaviors.same();
  }

  private void decodeIfReady() {
    for (Receiver.Decoded step = receiver.poll(); step != null; step = receiver.poll()) {
      user.receive(step);
    }
  }
}
