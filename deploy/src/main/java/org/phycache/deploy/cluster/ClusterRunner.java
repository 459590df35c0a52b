package org.phycache.deploy.cluster;

import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.phycache.common.metrics.FrameRow;
import org.phycache.deploy.cluster.site.DriverSite;
import org.phycache.deploy.cluster.site.Host;
import org.phycache.deploy.cluster.site.Outcome;
import org.phycache.deploy.cluster.site.SiteCommand;
import org.phycache.deploy.run.ClusterFigures;
import org.phycache.deploy.run.PreparedRun;
import org.phycache.deploy.run.RunMonitor;
import org.phycache.deploy.run.RunResult;
import org.phycache.deploy.run.Runner;
import org.phycache.error.RunFailed;

/**
 * Runs a scenario on a fleet. When a JVM is lost, the run starts again from its seed on the others,
 * which gives the same result without any checkpoint.
 */
public final class ClusterRunner implements Runner {
  /** How often the cluster's view of the hosts is looked at while a run is under way. */
  private static final long WATCH_MILLIS = 100;

  private static final int NAMED_ACTORS = 30;
  private final Fleet fleet;
  private final int leastJvms;
  private final Duration timeout;
  private final Consumer<String> notes;
  private final List<Host> hosts;
  private final double formingSeconds;

  /** Starts a fleet, and waits for it to form. */
  public ClusterRunner(
      Supplier<Fleet> starter, int leastJvms, Duration timeout, Consumer<String> notes) {
    long start = System.nanoTime();
    this.leastJvms = leastJvms;
    this.timeout = timeout;
    this.notes = notes;
    fleet = starter.get();
    try {
      hosts = new ArrayList<>(fleet.awaitHosts(notes));
    } catch (RuntimeException e) {
      fleet.close();
      throw e;
    }
    formingSeconds = (double) (System.nanoTime() - start) / 1e9;
    notes.accept("The cluster has formed. JVMs for the run: " + jvms() + ".");
  }

  @Override
  public RunResult run(PreparedRun run, Consumer<FrameRow> frames) {
    RunMonitor monitor = new RunMonitor(run, frames, timeout);
    int jvmsAtStart = jvms();
    for (int replays = 0; ; replays++) {
      if (jvms() < leastJvms) {
        throw new RunFailed(
            "Too few JVMs are left: %s, where the run needs %s (--min-jvms)."
                .formatted(jvms(), leastJvms));
      }
      Outcome outcome = attempt(monitor);
      if (outcome instanceof Outcome.Finished done) {
        return monitor.result(
            done.summary(),
            new ClusterFigures(jvmsAtStart, formingSeconds, done.wireBytes(), replays));
      }
      if (fleet.member().isOut()) {
        throw new RunFailed(
            "Too few JVMs are left: this one is cut off from the cluster's majority, so the"
                + " split-brain resolver has stopped it. Restart the lost nodes, and run again.");
      }
      if (outcome instanceof Outcome.Failed failed) {
        throw failed.failure();
      }
      drop((Outcome.Lost) outcome);
    }
  }

  @Override
  public void close() {
    fleet.close();
  }

  private Outcome attempt(RunMonitor monitor) {
    ClusterMember member = fleet.member();
    Outcome ended = new Outcome.Failed(new RunFailed("This JVM's actor system has ended."));
    if (member.isOut()) {
      return ended;
    }
    CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    DriverSite.Attempt attempt =
        new DriverSite.Attempt(monitor, List.copyOf(hosts), fleet.ownRoles(), member.threads());
    ActorRef<SiteCommand> driver = member.spawn(DriverSite.create(attempt, outcome));
    while (true) {
      try {
        return outcome.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        if (member.ended().isDone()) {
          return ended;
        }
        hosts.stream()
            .filter(host -> fleet.hasExited(host) || !member.roster().isInSight(host))
            .forEach(host -> driver.tell(new SiteCommand.HostLost(host)));
      } catch (InterruptedException | ExecutionException e) {
        return new Outcome.Failed(new RunFailed("The run was interrupted."));
      }
    }
  }

  private void drop(Outcome.Lost lost) {
    hosts.remove(lost.host());
    String actors =
        lost.actors().isEmpty()
            ? ""
            : ", which hosted "
                + lost.actors().stream().limit(NAMED_ACTORS).collect(Collectors.joining(", "))
                + (lost.actors().size() > NAMED_ACTORS
                    ? " and " + (lost.actors().size() - NAMED_ACTORS) + " more"
                    : "");
    String next = jvms() < leastJvms ? "" : " Replaying from the seed. JVMs left: " + jvms() + ".";
    notes.accept("Lost " + lost.host().name() + actors + "." + next);
  }

  private int jvms() {
    return hosts.size() + (fleet.ownRoles().isEmpty() ? 0 : 1);
  }
}
