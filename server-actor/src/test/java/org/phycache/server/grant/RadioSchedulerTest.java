package org.phycache.server.grant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.CompCluster;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Ready;
import org.phycache.common.packet.Route;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;
import org.phycache.server.radio.ClusterRadio;
import org.phycache.server.radio.Lineup;
import org.phycache.server.radio.UserScheduler;
import org.phycache.server.radio.UserSchedulers;

/** Two cells: users 1 and 2 are in the first, and user 0 in the second. */
class RadioSchedulerTest {
  private final CompCluster cluster = new Topology(List.of(0, 0), List.of(1, 0, 0)).clusterOf(0);
  private final ReadyTracker tracker = new ReadyTracker(cluster);
  private final RadioScheduler scheduler =
      new RadioScheduler(
          new MaxWeightRadio(
              (slot, lineup) -> Arrays.fill(lineup.bits(), lineup.mode() == Mode.COMP ? 100 : 60),
              1),
          UserScheduler.BY_WEIGHT,
          Urgency.BY_CHUNKS,
          tracker,
          (member, ticket) -> {});

  private Route expect(int user, Mode mode, long ticket) {
    Route route =
        new Route(new Chunk(user, ticket, 0, 0, 0, 100), cluster.cellOfUser(user), mode, ticket);
    tracker.expect(route);
    return route;
  }

  private List<String> grants() {
    return scheduler.schedule(new Step(0, 20)).grants().stream()
        .map(grant -> grant.route().ticket() + " in " + grant.slot())
        .toList();
  }

  @Test
  void aCompChunkIsReadyWhenTheLastStationHasIt() {
    expect(0, Mode.COMP, 0);
    tracker.add(0, new Ready(0, 9));
    assertThat(tracker.poll(100)).isNull();
    tracker.add(1, new Ready(0, 4));
    assertThat(grants()).containsExactly("0 in 9");
    assertThat(tracker.routes()).isEmpty();
  }

  @Test
  void aCoordinatedChunkIsOfUseOnlyInItsUsersCell() {
    expect(0, Mode.COORDINATED, 0);
    assertThat(tracker.add(0, new Ready(0, 1))).isFalse();
    assertThat(tracker.add(1, new Ready(0, 1))).isTrue();
    assertThat(tracker.add(1, new Ready(5, 1))).isFalse();
  }

  @Test
  void aDemotedChunkNeedsOnlyItsOwnCellAndFreesTheOthers() {
    Route route = expect(1, Mode.COMP, 0);
    tracker.add(1, new Ready(0, 1));
    assertThat(tracker.demote(0).stream()).containsExactly(1);
    tracker.add(0, new Ready(0, 3));
    assertThat(tracker.poll(3)).isEqualTo(route.in(Mode.COORDINATED));
  }

  @Test
  void creditCarriesOverWhileChunksWaitAndIsLostAfterwards() {
    int[] readyAt = {0, 0, 0, 10};
    for (int ticket = 0; ticket < readyAt.length; ticket++) {
      expect(0, Mode.COORDINATED, ticket);
      tracker.add(1, new Ready(ticket, readyAt[ticket]));
    }
    assertThat(grants()).containsExactly("0 in 1", "1 in 3", "2 in 4", "3 in 11");
  }

  @Test
  void aCellServesOneUserAtATimeTheLongestQueueFirst() {
    int[] users = {1, 2, 2};
    for (int ticket = 0; ticket < users.length; ticket++) {
      expect(users[ticket], Mode.COMP, ticket);
      tracker.add(0, new Ready(ticket, 0));
      tracker.add(1, new Ready(ticket, 0));
    }
    assertThat(grants()).containsExactly("1 in 0", "0 in 1", "2 in 2");
  }

  private static List<Integer> turns(UserScheduler users) {
    Lineup lineup = new Lineup(Mode.COMP, 1, users);
    return IntStream.range(0, 300)
        .mapToObj(
            slot -> {
              lineup.begin(slot);
              IntStream.of(3, 5, 9).forEach(user -> lineup.offer(0, user, 10 - user));
              lineup.bits()[0] = 100L * lineup.user(0);
              lineup.served(0);
              return lineup.user(0);
            })
        .toList();
  }

  @Test
  void eachUserSchedulerFollowsItsRule() {
    ClusterRadio radio =
        new ClusterRadio() {
          @Override
          public void fill(int slot, Lineup lineup) {}

          @Override
          public double efficiency(int user) {
            return user;
          }
        };
    Function<String, List<Integer>> under =
        name ->
            turns(
                UserSchedulers.choose(Scenario.parse("radio.scheduler = " + name))
                    .create(Scenario.parse(""), Topology.onePerCell(1).clusterOf(0), radio));
    assertThat(under.apply("max-weight")).containsOnly(5);
    assertThat(under.apply("round-robin")).startsWith(3, 5, 9, 3, 5, 9);
    List<Integer> fair = under.apply("proportional-fair");
    assertThat(fair).startsWith(9, 5, 3);
    assertThat(Collections.frequency(fair, 3)).isBetween(98, 102);
  }
}
