package org.phycache.deploy.cluster.site;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.phycache.common.time.Gather;
import org.phycache.deploy.run.Conductor;
import org.phycache.deploy.run.Failures;
import org.phycache.deploy.run.RunMonitor;
import org.phycache.error.RunFailed;

/**
 * One attempt at a run, in the JVM where it was asked for. It opens a site on each host, deploys
 * the actors, and starts the conductor.
 */
public final class DriverSite extends Site {

  private final RunMonitor monitor;
  private final RunMonitor.Attempt measured;
  private final List<Host> hosts;
  private final CompletableFuture<Outcome> result;
  private final Assignment.Offer ownOffer;
  private final Gather<Remote.Opened> opened;
  private final Gather<Control.Deployed> deployed;
  private @Nullable Assignment assignment;
  private @Nullable Outcome outcome;

  /**
   * What an attempt is made with.
   *
   * @param hosts the other JVMs; host i is site i + 1
   * @param ownRoles what this JVM hosts, besides the conductor
   */
  public record Attempt(
      RunMonitor monitor, List<Host> hosts, Set<NodeRole> ownRoles, int threads) {}

  private DriverSite(
      ActorContext<SiteCommand> context,
      TimerScheduler<SiteCommand> timers,
      Attempt attempt,
      CompletableFuture<Outcome> result) {
    super(context, timers, DRIVER);
    this.result = result;
    monitor = attempt.monitor();
    measured = monitor.attempt();
    hosts = attempt.hosts();
    ownOffer = new Assignment.Offer(attempt.ownRoles(), attempt.threads());
    opened = new Gather<>(hosts.size());
    deployed = new Gather<>(hosts.size());
    timers.startSingleTimer(SiteCommand.Reminder.TOO_SLOW, monitor.timeout());
  }

  /** {@code result} completes only once all this attempt's actors here have stopped. */
  public static Behavior<SiteCommand> create(Attempt attempt, CompletableFuture<Outcome> result) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.setup(context -> new DriverSite(context, timers, attempt, result).invite()));
  }

  @Override
  public Receive<SiteCommand> createReceive() {
    return postHandlers()
        .onMessage(SiteCommand.HostLost.class, lost -> onHostLost(lost.host()))
        .onMessage(SiteCommand.Ended.class, ended -> end(ended.outcome()))
        .onMessageEquals(
            SiteCommand.Reminder.RUN_OVER,
            () -> end(new Outcome.Finished(measured.summary(), wireBytes())))
        .onMessageEquals(SiteCommand.Reminder.TOO_SLOW, this::onTooSlow)
        .onSignal(Terminated.class, stopped -> end(new Outcome.Failed(Failures.of(stopped))))
        .onSignal(PostStop.class, unused -> onStopped())
        .build();
  }

  @Override
  void onControl(int site, Control control) {
    if (control instanceof Control.Deployed ready) {
      deployed.add(site - 1, ready);
      conductIfReady();
    } else if (control instanceof Control.Failed failed) {
      onFailure(new RunFailed("On " + hosts.get(site - 1).name() + ": " + failed.message()));
    }
  }

  @Override
  void onFailure(RunFailed failure) {
    getContext().getSelf().tell(new SiteCommand.Ended(new Outcome.Failed(failure)));
  }

  private Behavior<SiteCommand> invite() {
    for (int index = 0; index < hosts.size(); index++) {
      hosts.get(index).actor().tell(new Remote.Open(index + 1, address));
    }
    return deployIfReady();
  }

  @Override
  Behavior<SiteCommand> onRemote(Remote message) {
    if (!(message instanceof Remote.Opened answer)) {
      return this;
    }
    opened.add(answer.site() - 1, answer);
    getContext().watchWith(answer.actor(), new SiteCommand.HostLost(hosts.get(answer.site() - 1)));
    return deployIfReady();
  }

  private Behavior<SiteCommand> deployIfReady() {
    if (!opened.isComplete()) {
      return this;
    }
    List<ActorRef<Remote>> sites = new ArrayList<>(List.of(address));
    List<Assignment.Offer> offers = new ArrayList<>(List.of(ownOffer));
    for (Remote.Opened answer : opened.take()) {
      sites.add(answer.actor());
      offers.add(new Assignment.Offer(hosts.get(answer.site() - 1).roles(), answer.threads()));
    }
    Assignment chosen = Assignment.of(monitor.run().plan(), offers);
    assignment = chosen;
    connect(sites);
    Control.Deploy order =
        Control.Deploy.of(chosen.factory().plan(), chosen.factory().workers(), chosen.sites());
    for (int site = 1; site < sites.size(); site++) {
      sites.get(site).tell(new Remote.Peers(sites));
      send(site, order);
    }
    deploy(chosen.factory(), chosen.sites());
    conductIfReady();
    return this;
  }

  private void conductIfReady() {
    if (deployed.isComplete()) {
      int workers = requireNonNull(assignment).factory().workers();
      ActorRef<Conductor.Command> conductor =
          getContext()
              .spawn(
                  Conductor.create(monitor.run(), workers, monitor.timeout(), measured, directory),
                  "conductor");
      getContext().watch(conductor);
      CompletableFuture<Integer> reached = new CompletableFuture<>();
      getContext().pipeToSelf(reached, (slot, never) -> SiteCommand.Reminder.RUN_OVER);
      measured.start();
      conductor.tell(new Conductor.Advance(monitor.run().plan().maxSlots(), reached));
    }
  }

  private Behavior<SiteCommand> onHostLost(Host host) {
    int site = hosts.indexOf(host) + 1;
    return end(new Outcome.Lost(host, assignment == null ? List.of() : assignment.nodesAt(site)));
  }

  /** A host that has not started its actors by now is as good as lost. */
  private Behavior<SiteCommand> onTooSlow() {
    Gather<?> awaited = assignment == null ? opened : deployed;
    for (int index = 0; index < hosts.size(); index++) {
      if (awaited.isMissing(index)) {
        return onHostLost(hosts.get(index));
      }
    }
    return this;
  }

  private Behavior<SiteCommand> end(Outcome how) {
    outcome = how;
    return Behaviors.stopped();
  }

  private Behavior<SiteCommand> onStopped() {
    result.complete(
        outcome != null
            ? outcome
            : new Outcome.Failed(new RunFailed("The run's driver stopped unexpectedly.")));
    return this;
  }
}
