package org.phycache.deploy.cluster.site;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.deploy.engine.host.Assignment;
import org.phycache.server.channel.Attachment;

class AssignmentTest {
  private static final RunPlan PLAN = RunPlan.of(Scenario.parse("network.cells = 3"));

  private static Partition.Offer offer(NodeRole... roles) {
    return new Partition.Offer(Set.of(roles), 1);
  }

  @Test
  void cellsAreDealtToTheSitesWithTheirRole() {
    Assignment assignment =
        Assignment.of(
            PLAN,
            List.of(
                offer(),
                offer(NodeRole.SERVER),
                offer(NodeRole.BS),
                offer(NodeRole.BS, NodeRole.WORKER),
                offer(NodeRole.USER)));

    assertThat(assignment.nodesAt(0)).isEmpty();
    assertThat(assignment.nodesAt(1)).containsExactly("server", "link-0", "link-1", "link-2");
    assertThat(assignment.nodesAt(2)).containsExactly("bs-0", "bs-2");
    assertThat(assignment.nodesAt(3)).containsExactly("worker-0", "bs-1");
  }

  @Test
  void aRoleThatNobodyHasIsSharedByTheSurvivors() {
    Assignment assignment =
        Assignment.of(PLAN, List.of(offer(), offer(NodeRole.BS), offer(NodeRole.WORKER)));

    assertThat(assignment.nodesAt(1)).contains("server", "user-0", "user-2");
    assertThat(assignment.nodesAt(2)).containsExactly("worker-0", "user-1");
  }

  @Test
  void eachCompClusterStaysTogetherWhereSitesHaveAllRoles() {
    Scenario scenario = Scenario.parse("network { cells = 3, cluster-size = 1 }");
    Partition.Offer all = offer(NodeRole.SERVER, NodeRole.BS, NodeRole.USER);
    assertThat(
            Assignment.of(
                    RunPlan.of(scenario, Attachment.topology(scenario, 0), LongList.of()),
                    List.of(all, all))
                .nodesAt(1))
        .containsExactly("server-1", "link-1", "bs-1", "user-1");
  }
}
