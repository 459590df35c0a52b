package org.phycache.deploy.cluster;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.phycache.deploy.cluster.site.NodeRole;
import org.phycache.deploy.cluster.site.Peer;

/** The JVMs that a command can use, and this JVM's place among them. */
public interface Fleet extends AutoCloseable {
  ClusterMember member();

  /** What this JVM hosts itself. */
  Set<NodeRole> ownRoles();

  /**
   * Waits until the fleet is complete, and returns the other JVMs. It tells of any that it does
   * without.
   */
  List<Peer> awaitHosts(Consumer<String> notes);

  /** Whether a host is known to be dead already, before the cluster has noticed. */
  default boolean hasExited(Peer host) {
    return false;
  }

  @Override
  void close();
}
