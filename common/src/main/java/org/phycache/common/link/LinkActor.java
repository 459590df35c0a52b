package org.phycache.common.link;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Payload;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.SideReport;
import org.phycache.common.protocol.StationMessage;

/** The far end of a backhaul link. It hands what its mailbox releases to the base station. */
public final class LinkActor extends AbstractBehavior<LinkEvent> {
  private final int cell;
  private final PlanView planView;
  private final Post post;
  private List<BackhaulPacket> arrived = new ArrayList<>();

  private LinkActor(ActorContext<LinkEvent> context, PlanView planView, int cell, Post post) {
    super(context);
    this.planView = planView;
    this.cell = cell;
    this.post = post;
  }

  /** Anything that can start an actor, such as a context or a test kit. */
  public interface Spawner {
    <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props);
  }

  /** Starts a link with its mailbox. */
  public static ActorRef<LinkEvent> spawn(Spawner spawner, PlanView planView, int cell, Post post) {
    return spawn(
        spawner,
        Behaviors.setup(context -> new LinkActor(context, planView, cell, post)),
        planView.now(),
        Node.link(cell));
  }

  /** Starts any actor behind the link of a cell or a hub. */
  public static ActorRef<LinkEvent> spawn(
      Spawner spawner, Behavior<LinkEvent> farEnd, RunPlan plan, Node node) {
    ActorRef<LinkEvent> link =
        spawner.spawn(farEnd, node.toString(), MailboxSelector.fromConfig("phycache.link-mailbox"));
    link.tell(new LinkEvent.Open(plan, node));
    return link;
  }

  @Override
  public Receive<LinkEvent> createReceive() {
    return newReceiveBuilder()
        .onMessage(LinkEvent.Released.class, this::onReleased)
        .onMessage(LinkEvent.StepEnded.class, this::onStepEnded)
        .onMessage(LinkEvent.Replanned.class, this::onReplanned)
        .onMessage(LinkEvent.Saving.class, this::onSaving)
        .onMessage(LinkEvent.Broken.class, this::onBroken)
        .build();
  }

  private Behavior<LinkEvent> onReleased(LinkEvent.Released released) {
    // The bytes are read from the library as a packet is sent, so a long queue holds none.
    for (BackhaulPacket packet : released.packets()) {
      arrived.add(
          packet.with(
              Payload.read(
                  planView.now().catalog(), packet.object(), packet.index(), packet.bits())));
    }
    return this;
  }

  private Behavior<LinkEvent> onStepEnded(LinkEvent.StepEnded ended) {
    post.send(new StationMessage.Arrivals(cell, ended.step(), arrived));
    if (planView.plan().isWatchful()) {
      post.send(Departures.report(planView.plan().topology().clusterOf(cell).id(), ended, arrived));
    }
    SideReport.ChunkLocations.tell(
        post, ended.step(), () -> SideReport.Held.copies(cell, ended.waiting()), List.of());
    post.send(ended.report());
    arrived = new ArrayList<>();
    return this;
  }

  private Behavior<LinkEvent> onReplanned(LinkEvent.Replanned notice) {
    planView.update(notice.plan());
    return this;
  }

  private Behavior<LinkEvent> onSaving(LinkEvent.Saving event) {
    post.send(event.keep().applyTo(planView, this, event.queue()));
    return this;
  }

  private Behavior<LinkEvent> onBroken(LinkEvent.Broken broken) {
    throw broken.cause();
  }
}
