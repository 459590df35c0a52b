package org.phycache.deploy.cluster.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.Node;
import org.phycache.deploy.run.NodeFactory;

/**
 * Which site hosts each node. Cells are dealt in turn to the sites with their role. Where no site
 * has a role, as after a failure, all the others share it.
 *
 * @param sites for each node of the run, in order, its site
 */
record Assignment(NodeFactory factory, List<Integer> sites) {
  /** What one site offers. A site without roles hosts nothing. */
  record Offer(Set<NodeRole> roles, int threads) {}

  static Assignment of(RunPlan plan, List<Offer> offers) {
    int server = candidates(offers, NodeRole.SERVER).get(0);
    List<Integer> workerSites = sitesWhere(offers, roles -> roles.contains(NodeRole.WORKER));
    List<Integer> workers = new ArrayList<>();
    for (int site : workerSites.isEmpty() ? List.of(server) : workerSites) {
      workers.addAll(Collections.nCopies(offers.get(site).threads(), site));
    }
    NodeFactory factory = new NodeFactory(plan, workers.size());
    List<Integer> sites = new ArrayList<>();
    for (Node node : factory.nodes()) {
      List<Integer> choices =
          switch (node.role()) {
            case CONDUCTOR, SERVER, LINK -> List.of(server);
            case WORKER -> workers;
            case BS -> candidates(offers, NodeRole.BS);
            case USER -> candidates(offers, NodeRole.USER);
          };
      int turn =
          node.role() == Node.Role.USER ? plan.topology().cellOf(node.index()) : node.index();
      sites.add(choices.get(turn % choices.size()));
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
