package org.phycache.deploy.cluster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.phycache.deploy.cluster.site.DriverSite;
import org.phycache.deploy.cluster.site.Partition;
import org.phycache.deploy.cluster.site.Peer;
import org.phycache.deploy.cluster.site.Vault;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.engine.host.Deployment;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.measure.ClusterFigures;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.error.RunFailed;

/** Hosts runs on a fleet, and leaves out each JVM that is lost. */
public final class ClusterHost implements Host, DriverSite.Watcher {
  private static final int NAMED_ACTORS = 30;

  private final Fleet fleet;
  private final int leastJvms;
  private final Duration timeout;
  private final Consumer<String> notes;
  private final List<Peer> peers = new CopyOnWriteArrayList<>();
  private final Vault vault = new Vault();
  private final double formingSeconds;
  private final int jvmsAtStart;
  private volatile long wireBytes;

  /** Starts a fleet, and waits for it to form. */
  public ClusterHost(
      Supplier<Fleet> starter, int leastJvms, Duration timeout, Consumer<String> notes) {
    long start = System.nanoTime();
    this.leastJvms = leastJvms;
    this.timeout = timeout;
    this.notes = notes;
    fleet = starter.get();
    try {
      peers.addAll(fleet.awaitHosts(notes));
    } catch (RuntimeException e) {
      fleet.close();
      throw e;
    }
    formingSeconds = (double) (System.nanoTime() - start) / 1e9;
    jvmsAtStart = jvms();
    notes.accept("The cluster has formed. JVMs for the run: " + jvms() + ".");
  }

  @Override
  public Deployment open(PreparedRun run, Conductor.Listener listener) {
    ClusterMember member = fleet.member();
    if (member.isOut()) {
      throw cutOff();
    }
    if (jvms() < leastJvms) {
      throw new RunFailed(
          "Too few JVMs are left: %s, where the run needs %s (--min-jvms)."
              .formatted(jvms(), leastJvms));
    }
    CompletableFuture<Void> stopped = new CompletableFuture<>();
    CompletableFuture<Deployment> started = new CompletableFuture<>();
    member.spawn(
        DriverSite.create(
            new DriverSite.Attempt(
                run,
                listener,
                timeout,
                List.copyOf(peers),
                new Partition.Offer(fleet.ownRoles(), member.threads()),
                vault,
                this,
                started,
                stopped)));
    CompletableFuture<Void> failure =
        CompletableFuture.anyOf(stopped, member.ended())
            .handle(
                (unused, cause) -> {
                  throw member.isOut()
                      ? cutOff()
                      : new CompletionException(requireNonNull(cause).getCause());
                });
    Deployment deployment = Deployment.await(started, failure);
    return new Deployment(deployment.conductor(), failure, deployment.stop(), deployment.stashes());
  }

  @Override
  public boolean mayLoseJvms() {
    return true;
  }

  @Override
  public ClusterFigures figures() {
    return new ClusterFigures(jvmsAtStart, formingSeconds, wireBytes, jvmsAtStart - jvms());
  }

  @Override
  public void close() {
    fleet.close();
  }

  @Override
  public boolean isLost(Peer peer) {
    return fleet.hasExited(peer) || !fleet.member().roster().isInSight(peer);
  }

  @Override
  public void onLost(Peer peer, List<String> actors) {
    peers.remove(peer);
    String hosted =
        actors.isEmpty()
            ? ""
            : ", which hosted "
                + actors.stream().limit(NAMED_ACTORS).collect(Collectors.joining(", "))
                + (actors.size() > NAMED_ACTORS
                    ? " and " + (actors.size() - NAMED_ACTORS) + " more"
                    : "");
    String next =
        jvms() < leastJvms
            ? ""
            : " Replaying from the last checkpoint, or else the seed. JVMs left: " + jvms() + ".";
    if (!fleet.member().isOut()) {
      notes.accept("Lost " + peer.name() + hosted + "." + next);
    }
  }

  @Override
  public void onSent(long bytes) {
    wireBytes = bytes;
  }

  private static RunFailed cutOff() {
    return new RunFailed(
        "Too few JVMs are left: this one is cut off from the cluster's majority, so the split-brain"
            + " resolver has stopped it. Restart the lost nodes, and run again.");
  }

  private int jvms() {
    return peers.size() + (fleet.ownRoles().isEmpty() ? 0 : 1);
  }
}
