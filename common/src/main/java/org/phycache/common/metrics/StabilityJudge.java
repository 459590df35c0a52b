package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.Topology;
import org.phycache.common.protocol.Snapshot;

/**
 * Judges the backlog of each cell and of all together, at one point of a run. One that grows makes
 * the run unstable. Each user's own backlog then says whose grows.
 */
final class StabilityJudge {
  /** In a shorter run, a small backlog says little. */
  private static final int MIN_STABLE_SECONDS = 20;

  private static final double FEW_SHARE = 0.05;

  private final RunPlan plan;
  private final int slot;
  private final long objectsPerUser;
  private final ScatteredTallies users;
  private final ScatteredTallies wholeRequests;
  private final Stability verdict;

  /**
   * {@code objectsPerUser} is how many queues a user's requests can fill, or 0 if that has no
   * bound.
   */
  StabilityJudge(RunPlan plan, int slot, long objectsPerUser, List<Snapshot.OfShard> shards) {
    this.plan = plan;
    this.slot = slot;
    this.objectsPerUser = objectsPerUser;
    Topology topology = plan.topology();
    users =
        new ScatteredTallies(
            topology.users(), shards.stream().map(shard -> shard.backlogs().users()));
    wholeRequests =
        new ScatteredTallies(
            topology.cells(), shards.stream().map(shard -> shard.backlogs().cells()));
    List<Integer> cells = IntStream.range(0, topology.cells()).boxed().toList();
    List<Stability> verdicts =
        Stream.concat(
                Stream.of(verdict(allUsers().toList(), cells)),
                cells.stream().map(cell -> verdict(topology.usersOf(cell), List.of(cell))))
            .toList();
    boolean tooShort =
        plan.scenario().time().seconds(Math.min(slot, plan.requestSlots())) < MIN_STABLE_SECONDS;
    verdict =
        verdicts.contains(Stability.GROWING)
            ? Stability.GROWING
            : tooShort || verdicts.contains(Stability.UNKNOWN)
                ? Stability.UNKNOWN
                : Stability.STABLE;
  }

  Stability verdict() {
    return verdict;
  }

  /** Null unless the verdict is that the backlog grows. */
  @Nullable Unstable unstable(IntList cellByUser) {
    if (verdict != Stability.GROWING) {
      return null;
    }
    Set<Integer> growing =
        allUsers()
            .filter(user -> grows(Stream.of(user)))
            .collect(Collectors.toCollection(TreeSet::new));
    Set<Integer> concerned = new HashSet<>();
    List<Integer> cells = new ArrayList<>();
    allUsers()
        .collect(Collectors.groupingBy(cellByUser::getInt, TreeMap::new, Collectors.toList()))
        .forEach(
            (cell, own) -> {
              if (grows(own.stream())) {
                cells.add(cell);
                // Users that ask for little show growth beyond chance only together.
                own.stream()
                    .filter(user -> trend(users, List.of(user)).isSteep())
                    .forEach(growing::add);
              }
              if (grows(own.stream().filter(user -> !growing.contains(user)))) {
                concerned.addAll(own);
              }
            });
    concerned.addAll(growing);
    boolean few =
        !concerned.isEmpty()
            && concerned.size() <= FEW_SHARE * cellByUser.size()
            && !grows(allUsers().filter(user -> !concerned.contains(user)));
    return new Unstable(cells, List.copyOf(growing), few);
  }

  /** Of the users that began in some cells. */
  private Stability verdict(List<Integer> group, List<Integer> cells) {
    Stability own = trend(users, group).verdict();
    return own == Stability.STABLE && trend(wholeRequests, cells).isLarge()
        ? Stability.UNKNOWN
        : own;
  }

  private Stream<Integer> allUsers() {
    return IntStream.range(0, plan.topology().users()).boxed();
  }

  private boolean grows(Stream<Integer> group) {
    return trend(users, group.toList()).verdict() == Stability.GROWING;
  }

  private BacklogTrend trend(ScatteredTallies all, List<Integer> group) {
    BacklogSums sum = ShardBacklogs.empty(plan);
    sum.holdUntil(ShardBacklogs.sampledUntil(plan, slot));
    group.forEach(id -> all.addTo(sum, id));
    if (slot > plan.requestSlots() && !plan.isServed()) {
      sum.reach(plan.requestSlots());
    }
    return sum.trend(objectsPerUser * group.size());
  }
}
