package org.phycache.deploy.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.phycache.deploy.cluster.Identity;
import org.phycache.deploy.cluster.NodeService;
import org.phycache.deploy.cluster.site.NodeRole;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache node}. */
@Command(
    name = "node",
    description = "Join this JVM to a cluster, and host the actors of one run after another.",
    footer = {
      "",
      "Without --seed-nodes, this node founds a cluster. Example:",
      "  phycache node --role server --bind 127.0.0.1:2551",
      "  phycache node --role bs,user --seed-nodes 127.0.0.1:2551",
      "  phycache run --seed-nodes 127.0.0.1:2551"
    })
final class NodeCommand extends Subcommand {
  @Option(
      names = "--role",
      required = true,
      split = ",",
      paramLabel = "ROLE",
      description = "What to host: server, bs, user or worker.")
  private List<NodeRole> roles = new ArrayList<>();

  @Mixin private NetworkOptions network = new NetworkOptions();

  @Override
  public Integer call() {
    Identity identity = Identity.own(EnumSet.copyOf(roles));
    new NodeService(
            network.transport(), identity, network.threads(), network.seeds(), network.timeout())
        .serve(this::note);
    return Main.DONE;
  }
}
