package org.phycache.deploy.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.phycache.common.settings.Names;
import org.phycache.deploy.cluster.site.NodeRole;
import org.phycache.deploy.cluster.site.Peer;
import org.phycache.error.RunFailed;

/**
 * A cluster of {@code phycache node}s, which this JVM joins for one command and hosts nothing in.
 */
public final class JoinedFleet implements Fleet {
  private final Supplier<ClusterMember> starter;
  private volatile ClusterMember member;
  private final List<Endpoint> seeds;
  private final Set<NodeRole> neededRoles;
  private final int leastHosts;
  private final Duration limit;

  public JoinedFleet(
      Transport transport,
      List<Endpoint> seeds,
      Set<NodeRole> neededRoles,
      int leastHosts,
      int threads,
      Duration limit) {
    this.seeds = seeds;
    this.neededRoles = neededRoles;
    this.leastHosts = leastHosts;
    this.limit = limit;
    starter = () -> new ClusterMember(transport, Identity.own(Set.of()), threads);
    member = starter.get();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  @Override
  public ClusterMember member() {
    return member;
  }

  @Override
  public Set<NodeRole> ownRoles() {
    return Set.of();
  }

  @Override
  public List<Peer> awaitHosts(Consumer<String> notes) {
    member.join(seeds, limit);
    ClusterDeadline deadline = new ClusterDeadline(limit);
    while (true) {
      if (member.isOut() || member.roster().members().size() == 1) {
        // The nodes have left for another cluster.
        member.abandon();
        member.ended().join();
        member = starter.get();
        member.join(seeds, limit);
      }
      List<Peer> hosts = member.roster().hosts();
      Set<NodeRole> missing = new TreeSet<>(neededRoles);
      hosts.forEach(host -> missing.removeAll(host.roles()));
      boolean enough = missing.isEmpty() && hosts.size() >= leastHosts;
      boolean timeLeft = deadline.pause();
      boolean settled =
          hosts.size() == member.roster().peers().size() && member.roster().isShared();
      if (enough && (settled || !timeLeft)) {
        return hosts;
      }
      if (!timeLeft) {
        throw new RunFailed(
            missing.isEmpty()
                ? "After %s s the cluster has %s of the %s nodes needed. Start more with phycache node."
                    .formatted(limit.toSeconds(), hosts.size(), leastHosts)
                : "After %s s the cluster has no node with the role %s. Start one with phycache node."
                    .formatted(limit.toSeconds(), missing.stream().map(Names::of).toList()));
      }
    }
  }

  @Override
  public void close() {
    member.close();
  }
}
