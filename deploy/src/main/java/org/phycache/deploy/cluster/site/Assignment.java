package org.phycache.deploy.cluster.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.Topology;
import org.phycache.common.protocol.Node;
import org.phycache.deploy.engine.host.NodeFactory;

/**
 * Which site hosts each node. CoMP clusters are dealt in turn to the sites with the role {@code
 * server}. Their cells and users stay beside them if that site has those roles too, and are
 * otherwise dealt to the sites that have. Where no site has a role, as after a failure, all the
 * others share it.
 *
 * @param sites for each node of the run, in order, its site
 */
public record Assignment(NodeFactory factory, List<Integer> sites) {
  /** What one site offers. A site without roles hosts nothing. */
  public record Offer(Set<NodeRole> roles, int threads) {}

  static Assignment of(RunPlan plan, List<Offer> offers) {
    List<Integer> servers = candidates(offers, NodeRole.SERVER);
    List<Integer> stations = candidates(offers, NodeRole.BS);
    List<Integer> users = candidates(offers, NodeRole.USER);
    Topology topology = plan.topology();
    List<Integer> workerSites = sitesWhere(offers, roles -> roles.contains(NodeRole.WORKER));
    List<Integer> workers = new ArrayList<>();
    for (int site : workerSites.isEmpty() ? servers.subList(0, 1) : workerSites) {
      workers.addAll(Collections.nCopies(offers.get(site).threads(), site));
    }
    NodeFactory factory = new NodeFactory(plan, workers.size());
    List<Integer> sites = new ArrayList<>();
    for (Node node : factory.nodes()) {
      int cell = node.role() == Node.Role.USER ? topology.cellOf(node.index()) : node.index();
      IntSupplier controller = () -> inTurn(servers, topology.clusterOf(cell).id());

      Function<List<Integer>, Integer> near =
          willing ->
              topology.clusters().size() > 1 && willing.contains(controller.getAsInt())
                  ? controller.getAsInt()
                  : inTurn(willing, cell);
      sites.add(
          switch (node.role()) {
            case CONDUCTOR, SERVER, HUB -> inTurn(servers, node.index());
            case WORKER -> inTurn(workers, node.index());
            case LINK -> controller.getAsInt();
            case BS -> near.apply(stations);
            case USER -> near.apply(users);
          });
    }
    return new Assignment(factory, sites);
  }

  /** The names of the nodes at one site. */
  List<String> nodesAt(int site) {
    List<Node> nodes = factory.nodes();
    return IntStream.range(0, nodes.size())
        .filter(index -> sites.get(index) == site)
        .mapToObj(index -> nodes.get(index).toString())
        .toList();
  }

  private static int inTurn(List<Integer> sites, int turn) {
    return sites.get(turn % sites.size());
  }

  private static List<Integer> candidates(List<Offer> offers, NodeRole role) {
    List<Integer> willing = sitesWhere(offers, roles -> roles.contains(role));
    return willing.isEmpty() ? sitesWhere(offers, roles -> !roles.isEmpty()) : willing;
  }

  private static List<Integer> sitesWhere(List<Offer> offers, Predicate<Set<NodeRole>> test) {
    return IntStream.range(0, offers.size())
        .filter(site -> test.test(offers.get(site).roles()))
        .boxed()
        .toList();
  }
}
