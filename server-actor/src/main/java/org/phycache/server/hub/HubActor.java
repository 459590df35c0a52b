package org.phycache.server.hub;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.phycache.common.config.PlanView;
import org.phycache.common.link.LinkActor;
import org.phycache.common.link.LinkEvent;
import org.phycache.common.network.CompCluster;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.protocol.HubMessage;
import org.phycache.common.protocol.Post;

/**
 * Hosts a hub behind its link's mailbox. The server may be some steps ahead, but a step's hits
 * depend on what the last one brought.
 */
public final class HubActor extends AbstractBehavior<LinkEvent> {
  private final PlanView planView;
  private final Post post;
  private final Hub hub;
  private final Deque<HubMessage.Relay> relays = new ArrayDeque<>();
  private final List<BackhaulPacket> released = new ArrayList<>();

  private HubActor(
      ActorContext<LinkEvent> context, PlanView planView, CompCluster cluster, Post post) {
    super(context);
    this.planView = planView;
    this.post = post;
    hub = new Hub(planView, cluster, post);
  }

  /** Start it with {@link LinkActor#spawn}, which gives it its mailbox. */
  public static Behavior<LinkEvent> create(PlanView planView, CompCluster cluster, Post post) {
    return Behaviors.setup(context -> new HubActor(context, planView, cluster, post));
  }

  @Override
  public Receive<LinkEvent> createReceive() {
    return newReceiveBuilder()
        .onMessage(LinkEvent.Released.class, this::onReleased)
        .onMessage(LinkEvent.ToRelay.class, this::onRelay)
        .onMessage(LinkEvent.StepEnded.class, this::onStepEnded)
        .onMessage(LinkEvent.Replanned.class, this::onReplanned)
        .onMessage(LinkEvent.Saving.class, this::onSaving)
        .onMessage(LinkEvent.Broken.class, this::onBroken)
        .build();
  }

  private Behavior<LinkEvent> onRelay(LinkEvent.ToRelay event) {
    relays.add(event.relay());
    return relays.size() == 1 ? queueNext() : this;
  }

  private Behavior<LinkEvent> onReleased(LinkEvent.Released event) {
    released.addAll(event.packets());
    return this;
  }

  private Behavior<LinkEvent> onStepEnded(LinkEvent.StepEnded ended) {
    hub.passOn(released, ended);
    released.clear();
    relays.removeFirst();
    return relays.isEmpty() ? this : queueNext();
  }

  private Behavior<LinkEvent> onReplanned(LinkEvent.Replanned notice) {
    planView.update(notice.plan());
    hub.replan(notice.plan());

    return this;
  }

  private Behavior<LinkEvent> onSaving(LinkEvent.Saving event) {
    post.send(event.keep().applyTo(planView, this, event.queue()));
    return this;
  }

  private Behavior<LinkEvent> onBroken(LinkEvent.Broken broken) {
    throw broken.cause();
  }

  private Behavior<LinkEvent> queueNext() {
    HubMessage.Relay relay = relays.getFirst();
    post.send(new HubMessage.Missed(relay.cluster(), hub.sort(relay)));
    return this;
  }
}
