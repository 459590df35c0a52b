package org.phycache.server;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.time.Gather;
import org.phycache.common.time.Step;
import org.phycache.server.radio.RateFeed;

/**
 * Hosts the content server, and runs each of its stages once all that stage's senders have spoken.
 */
public final class ServerActor extends AbstractBehavior<ServerMessage> {
  private final RateFeed feed;
  private final ContentServer server;
  private final Gather<ServerMessage.Uplink> uplinks;
  private final Gather<ServerMessage.Buffered> reports;

  private ServerActor(ActorContext<ServerMessage> context, RunPlan plan, Post post) {
    super(context);
    int cells = plan.scenario().cells();
    feed = new RateFeed(cells);
    server = new ContentServer(plan, feed, post);
    uplinks = new Gather<>(cells);
    reports = new Gather<>(cells);
  }

  public static Behavior<ServerMessage> create(RunPlan plan, Post post) {
    return Behaviors.setup(context -> new ServerActor(context, plan, post));
  }

  @Override
  public Receive<ServerMessage> createReceive() {
    return newReceiveBuilder()
        .onMessage(ServerMessage.Uplink.class, this::onUplink)
        .onMessage(ServerMessage.Buffered.class, this::onBuffered)
        .onMessage(ServerMessage.Rates.class, this::onRates)
        .build();
  }

  private Behavior<ServerMessage> onUplink(ServerMessage.Uplink uplink) {
    uplinks.add(uplink.cell(), uplink);
    return routeIfReady();
  }

  private Behavior<ServerMessage> onRates(ServerMessage.Rates rates) {
    feed.add(rates);
    return routeIfReady();
  }

  private Behavior<ServerMessage> onBuffered(ServerMessage.Buffered report) {
    reports.add(report.cell(), report);
    if (reports.isComplete()) {
      Step step = report.step();
      server.schedule(step, reports.take());
      feed.discardBefore(step.until());
    }
    return this;
  }

  private Behavior<ServerMessage> routeIfReady() {
    if (uplinks.isComplete() && feed.covers(uplinks.peek().step())) {
      server.route(uplinks.peek().step(), uplinks.take());
    }
    return this;
  }
}
