package org.phycache.deploy.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.fault.FaultSeam;
import org.phycache.common.link.LinkActor;
import org.phycache.common.link.LinkEvent;
import org.phycache.common.protocol.ComputeRates;
import org.phycache.common.protocol.HopLogger;
import org.phycache.common.protocol.LinkMessage;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;
import org.phycache.server.ChannelWorker;
import org.phycache.server.ServerActor;
import org.phycache.server.radio.FadingRates;
import org.phycache.server.radio.RateSource;
import org.phycache.station.StationActor;
import org.phycache.user.UserActor;
import org.phycache.user.workload.Workloads;

/** Which actors a run has, and how each is made. */
public final class NodeFactory {
  /** Sees each message after the faults have acted on it, on its sender's thread. */
  @FunctionalInterface
  public interface Wiretap {
    Wiretap NONE = (sender, message) -> message;

    /** Returns the message to deliver in its place. */
    Message intercept(Node sender, Message message);
  }

  private final RunPlan plan;
  private final int workers;
  private final Supplier<RateSource> rates;
  private final Wiretap tap;
  private final Parts parts;
  private final Workloads workloads;

  public NodeFactory(RunPlan plan, int workers) {
    this(plan, workers, () -> new FadingRates(plan.scenario()), Wiretap.NONE);
  }

  public NodeFactory(RunPlan plan, int workers, Supplier<RateSource> rates, Wiretap tap) {
    this.plan = plan;
    this.workers = workers;
    this.rates = rates;
    this.tap = tap;
    parts = Parts.of(plan);
    workloads = new Workloads(plan);
  }

  public RunPlan plan() {
    return plan;
  }

  public int workers() {
    return workers;
  }

  /** Every node but the conductor. */
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(List.of(Node.SERVER));
    IntStream.range(0, workers).mapToObj(Node::worker).forEach(nodes::add);
    for (int cell = 0; cell < plan.topology().cells(); cell++) {
      nodes.addAll(List.of(Node.link(cell), Node.bs(cell)));
      plan.topology().usersOf(cell).forEach(user -> nodes.add(Node.user(user)));
    }
    return nodes;
  }

  /** Starts a node's actor, and returns what takes its mail. */
  public Post spawn(LinkActor.Spawner spawner, Node node, Post directory) {
    Post tapped = message -> directory.send(tap.intercept(node, message));
    Post logged = plan.logsPackets() ? new HopLogger(node, tapped) : tapped;
    Post post = parts.hasSeam().test(node) ? new FaultSeam(plan.scenario(), logged) : logged;
    int index = node.index();
    return switch (node.role()) {
      case SERVER ->
          start(
              spawner, node, ServerMessage.class, ServerActor.create(plan, parts.recovery(), post));
      case WORKER -> start(spawner, node, ComputeRates.class, ChannelWorker.create(rates, post));
      case BS -> start(spawner, node, StationMessage.class, StationActor.create(plan, index, post));
      case USER ->
          start(
              spawner,
              node,
              UserMessage.class,
              UserActor.create(plan, index, () -> workloads.create(index), parts.retries(), post));
      case LINK -> {
        ActorRef<LinkEvent> link = LinkActor.spawn(spawner, plan, index, parts.departures(), post);
        yield message -> link.tell(new LinkEvent.Queued((LinkMessage.Dispatch) message));
      }
      case CONDUCTOR -> throw new IllegalArgumentException("The conductor starts the others");
    };
  }

  /** A message's type fixes the role of its receiver, so each actor gets only what it accepts. */
  private static <T extends Message> Post start(
      LinkActor.Spawner spawner, Node node, Class<T> protocol, Behavior<T> behavior) {
    ActorRef<T> actor = spawner.spawn(behavior, node.toString(), Props.empty());
    return message -> actor.tell(protocol.cast(message));
  }
}
