package org.phycache.deploy.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.cluster.job.JobResult;
import org.phycache.deploy.cluster.job.Workforce;
import org.phycache.deploy.cluster.site.JobCrew;
import org.phycache.deploy.cluster.site.JobDriver;
import org.phycache.deploy.cluster.site.NodeRole;
import org.phycache.deploy.cluster.site.Peer;
import org.phycache.deploy.cluster.site.Remote;
import org.phycache.deploy.engine.host.Failures;
import org.phycache.error.RunFailed;

/** Spreads jobs over the JVMs of a fleet that have the role {@code worker}. */
public final class ClusterWorkforce implements Workforce {

  private static final long WATCH_MILLIS = 200;

  private final Fleet fleet;
  private final int leastJvms;
  private final Duration timeout;
  private final Consumer<String> notes;
  private final Set<Peer> enlisted = new HashSet<>();

  public ClusterWorkforce(Fleet fleet, int leastJvms, Duration timeout, Consumer<String> notes) {
    this.fleet = fleet;
    this.leastJvms = leastJvms;
    this.timeout = timeout;
    this.notes = notes;
  }

  @Override
  public void run(List<Job> jobs, Function<JobResult, List<Job>> results) {

    fleet.awaitHosts(notes).stream()
        .filter(host -> host.roles().contains(NodeRole.WORKER))
        .forEach(enlisted::add);
    String sweep = UUID.randomUUID().toString();
    BlockingQueue<JobDriver.Finished> finished = new LinkedBlockingQueue<>();
    CompletableFuture<ActorRef<Remote>> forWorkers = new CompletableFuture<>();
    ActorRef<JobDriver.Command> driver =
        fleet.member().spawn(JobDriver.create(jobs, forWorkers::complete, finished::add));
    Remote.Enlist call = new Remote.Enlist(sweep, Failures.await(forWorkers), timeout.toSeconds());
    Map<Address, Integer> runsByJvm = new LinkedHashMap<>();
    if (ownJvms() > 0) {
      fleet.member().spawn(JobCrew.create(call, fleet.member().threads()));
    }
    Set<String> open = jobs.stream().map(Job::id).collect(Collectors.toCollection(HashSet::new));
    try {
      muster(call, driver);
      notes.accept(
          "The cluster has formed. JVMs for the sweep: " + (enlisted.size() + ownJvms()) + ".");
      driver.tell(new JobDriver.Start(enlisted.size() + ownJvms()));
      while (!open.isEmpty()) {
        JobDriver.Finished next = finished.poll(WATCH_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null && open.remove(next.result().id())) {
          runsByJvm.merge(next.jvm(), 1, Integer::sum);
          List<Job> more = results.apply(next.result());
          more.forEach(job -> open.add(job.id()));
          driver.tell(new JobDriver.More(more));
        } else {
          muster(call, driver);
        }
      }
      notes.accept("Runs done by each JVM: " + runsByJvm.values() + ".");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailed("The sweep was interrupted.");
    } finally {
      driver.tell(new JobDriver.Dismiss());
    }
  }

  @Override
  public void close() {
    fleet.close();
  }

  /** Enlists workers that have joined, and tells of those that are gone. */
  private void muster(Remote.Enlist call, ActorRef<JobDriver.Command> driver) {
    List<Peer> present =
        fleet.member().roster().hosts().stream()
            .filter(host -> host.roles().contains(NodeRole.WORKER) && !fleet.hasExited(host))
            .toList();
    for (Peer host : List.copyOf(enlisted)) {
      if (!present.contains(host)) {
        enlisted.remove(host);
        notes.accept("Lost " + host.name() + ". Its runs will be redone.");
        driver.tell(new JobDriver.HostLost(host.actor().path().address()));
      }
    }
    enlisted.addAll(present);
    // Akka may lose a message, and a host ignores a call that it has answered.
    present.forEach(host -> host.actor().tell(call));
    if (enlisted.size() + ownJvms() < leastJvms || fleet.member().isOut()) {
      throw new RunFailed(
          "Too few JVMs are left for the sweep. Its finished runs are saved, and the same command"
              + " resumes it.");
    }
  }

  private int ownJvms() {
    return fleet.ownRoles().contains(NodeRole.WORKER) ? 1 : 0;
  }
}
