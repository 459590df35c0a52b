package org.phycache.deploy.cluster.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.Node;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.server.channel.Attachment;
import org.phycache.server.channel.Layout;
import org.phycache.server.channel.Point;
import org.phycache.server.channel.StationTree;

class PartitionTest {
  private static final RunPlan PLAN = RunPlan.of(Scenario.parse("network.cells = 3"));

  private static Partition.Offer offer(NodeRole... roles) {
    return new Partition.Offer(Set.of(roles), 1);
  }

  private static RunPlan plan(String keys) {
    Scenario scenario = Scenario.parse(keys);
    return RunPlan.of(scenario, Attachment.topology(scenario, 0), LongList.of());
  }

  private static List<String> nodesAt(int site, RunPlan plan, Partition.Offer... offers) {
    return new NodeFactory(plan, Partition.of(plan, List.of(offers)))
        .nodesAt(site).stream().map(Node::toString).toList();
  }

  @Test
  void cellsAreDealtToTheSitesWithTheirRole() {
    Partition.Offer[] offers = {
      offer(),
      offer(NodeRole.SERVER),
      offer(NodeRole.BS),
      offer(NodeRole.BS, NodeRole.WORKER),
      offer(NodeRole.USER)
    };

    assertThat(nodesAt(0, PLAN, offers)).isEmpty();
    assertThat(nodesAt(1, PLAN, offers))
        .containsExactly("region-1", "server", "shard-0", "link-0", "link-1", "link-2");
    assertThat(nodesAt(2, PLAN, offers)).containsExactly("bs-0", "bs-2");
    assertThat(nodesAt(3, PLAN, offers)).containsExactly("worker-0", "bs-1");
  }

  @Test
  void aRoleThatNobodyHasIsSharedByTheSurvivors() {
    Partition.Offer[] offers = {offer(), offer(NodeRole.BS), offer(NodeRole.WORKER)};

    assertThat(nodesAt(1, PLAN, offers)).contains("server", "user-0", "user-2");
    assertThat(nodesAt(2, PLAN, offers)).containsExactly("worker-0", "user-1");
  }

  @Test
  void eachCompClusterStaysTogetherWhereSitesHaveAllRoles() {
    Partition.Offer all = offer(NodeRole.SERVER, NodeRole.BS, NodeRole.USER);

    assertThat(nodesAt(1, plan("network { cells = 3, cluster-size = 1 }"), all, all))
        .containsExactly("region-1", "server-1", "shard-1", "link-1", "bs-1", "user-1");
  }

  @Test
  void eachSiteGetsACompactShareThatSuitsItsThreads() {
    RunPlan plan = plan("network { cells = 1183, cluster-size = 7 }");
    List<Integer> threads = List.of(1, 2, 1, 4);
    List<Integer> sites =
        Partition.of(
                plan,
                threads.stream()
                    .map(count -> new Partition.Offer(Set.of(NodeRole.values()), count))
                    .toList())
            .stations();
    List<Point> stations = Layout.ofScenario(plan.scenario()).stations();
    StationTree tree = new StationTree(stations);

    for (int site = 0; site < threads.size(); site++) {
      assertThat(Collections.frequency(sites, site))
          .isCloseTo(1183 * threads.get(site) / 8, within(7));
    }
    // Dealt in turn, more than half of the stations would have their nearest one of another cluster
    // on another site.
    assertThat(
            IntStream.range(0, 1183)
                .filter(
                    cell ->
                        !sites
                            .get(cell)
                            .equals(
                                sites.get(
                                    tree.nearest(
                                        stations.get(cell), other -> other / 7 != cell / 7)))))
        .hasSizeLessThan(1183 / 6);
  }
}
