package org.phycache.deploy.cli;

import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;
import org.phycache.common.config.RunPlan;
import org.phycache.deploy.cluster.ClusterHost;
import org.phycache.deploy.cluster.ClusterWorkforce;
import org.phycache.deploy.cluster.Fleet;
import org.phycache.deploy.cluster.JoinedFleet;
import org.phycache.deploy.cluster.LocalFleet;
import org.phycache.deploy.cluster.job.Workforce;
import org.phycache.deploy.cluster.site.NodeRole;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.study.job.JobPool;
import org.phycache.error.BadInput;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose where a command's work is done. */
final class JvmOptions {
  @Mixin private LocalJvms local = new LocalJvms();

  @Option(
      names = "--min-jvms",
      paramLabel = "N",
      description = "Start only with N JVMs or more, and fail when fewer are left. Default: 1.")
  private int leastJvms = 1;

  @Mixin private NetworkOptions network = new NetworkOptions();

  Host host(RunPlan plan, Consumer<String> notes) {
    check(local.count(plan));
    int threads = network.threads();
    Duration timeout = network.timeout();
    if (!network.seeds().isEmpty()) {
      return new ClusterHost(
          () -> join(Set.of(NodeRole.SERVER, NodeRole.BS, NodeRole.USER)),
          leastJvms,
          timeout,
          notes);
    }
    return local.host(plan, leastJvms, threads, timeout, notes);
  }

  void checkForSweep() {
    check(local.count(LocalJvms.MOST));
  }

  Workforce workforce(Consumer<String> notes) {
    Duration timeout = network.timeout();
    if (!network.seeds().isEmpty()) {
      return new ClusterWorkforce(join(Set.of(NodeRole.WORKER)), leastJvms, timeout, notes);
    }
    int jvms = local.count(LocalJvms.MOST);
    if (jvms == 1) {
      return new JobPool(network.threads(), timeout);
    }
    Set<NodeRole> worker = Set.of(NodeRole.WORKER);
    Fleet fleet =
        new LocalFleet(
            worker, Collections.nCopies(jvms - 1, worker), network.threadsSharedBy(jvms), timeout);
    return new ClusterWorkforce(fleet, leastJvms, timeout, notes);
  }

  private Fleet join(Set<NodeRole> roles) {
    return new JoinedFleet(
        network.transport(),
        network.seeds(),
        roles,
        leastJvms,
        network.threads(),
        network.timeout());
  }

  private void check(int jvms) {
    network.checkUnusedWithoutSeeds();

    boolean joining = !network.seeds().isEmpty();
    Subcommand.within("--min-jvms", leastJvms, 1, joining ? 1000 : jvms);
    if (joining && jvms > 1) {
      throw new BadInput(
          "--jvms",
          "this starts JVMs, while --seed-nodes uses running ones",
          "Use --min-jvms to wait for a number of nodes.");
    }
  }
}
