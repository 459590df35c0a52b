package org.phycache.station;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.StationMessage;

/** Hosts a base station. The server's orders and the link's arrivals may come in either order. */
public final class StationActor extends AbstractBehavior<StationMessage> {
  private final BaseStation station;
  private final Deque<StationMessage.Interests> early = new ArrayDeque<>();
  private boolean awaitsServer;
  private StationMessage.@Nullable Orders orders;
  private StationMessage.@Nullable Arrivals arrivals;

  private StationActor(ActorContext<StationMessage> context, BaseStation station) {
    super(context);
    this.station = station;
  }

  public static Behavior<StationMessage> create(Scenario scenario, int cell, Post post) {
    return Behaviors.setup(
        context -> new StationActor(context, new BaseStation(scenario, cell, post)));
  }

  @Override
  public Receive<StationMessage> createReceive() {
    return newReceiveBuilder()
        .onMessage(StationMessage.Interests.class, this::onInterests)
        .onMessage(StationMessage.Orders.class, this::onOrders)
        .onMessage(StationMessage.Arrivals.class, this::onArrivals)
        .onMessage(StationMessage.Grants.class, this::onGrants)
        .build();
  }

  private Behavior<StationMessage> onInterests(StationMessage.Interests interests) {
    early.add(interests);
    return passUpIfReady();
  }

  private Behavior<StationMessage> onOrders(StationMessage.Orders message) {
    orders = message;
    return bufferIfReady();
  }

  private Behavior<StationMessage> onArrivals(StationMessage.Arrivals message) {
    arrivals = message;
    return bufferIfReady();
  }

  private Behavior<StationMessage> onGrants(StationMessage.Grants grants) {
    station.transmit(grants);
    return this;
  }

  private Behavior<StationMessage> bufferIfReady() {
    if (orders != null && arrivals != null) {
      station.buffer(orders, arrivals);
      orders = null;
      arrivals = null;
      awaitsServer = false;
    }
    return passUpIfReady();
  }

  /** The user may be some steps ahead, but a step's uplink tells what the last one fetched. */
  private Behavior<StationMessage> passUpIfReady() {
    if (!awaitsServer && !early.isEmpty()) {
      awaitsServer = true;
      station.passUp(early.removeFirst());
    }
    return this;
  }
}
