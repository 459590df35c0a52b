package org.phycache.server;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.phycache.common.config.PlanView;
import org.phycache.common.fault.FaultSchedule;
import org.phycache.common.network.CompCluster;

/**
 * What each of a cluster's links can carry for data in the present slot. A sender sees its own
 * queue drain, so this tells the server nothing that a real one would not know.
 */
final class LinkRates {
  private final PlanView planView;
  private final CompCluster cluster;
  private final List<FaultSchedule> links;

  /** By member, the share that placement leaves in this frame. */
  private final double[] dataShares;

  private final long[] soundBits;
  private final long[] realBits;

  /** The members whose rate may change within the step. */
  private final IntList varying = new IntArrayList();

  LinkRates(PlanView planView, CompCluster cluster) {
    this.planView = planView;
    this.cluster = cluster;
    links =
        IntStream.range(0, cluster.size())
            .mapToObj(member -> new FaultSchedule(planView, cluster.cellAt(member)))
            .toList();
    dataShares = new double[cluster.size()];
    soundBits = new long[cluster.size()];
    realBits = new long[cluster.size()];
  }

  /** {@code isFetching} tells by member whether placement takes its share. */
  void startFrame(IntPredicate isFetching) {
    double placementShare = planView.now().scenario().backhaul().placementShare();
    Arrays.setAll(dataShares, member -> isFetching.test(member) ? 1 - placementShare : 1);
  }

  void startStep(int slot) {
    varying.clear();
    for (int member = 0; member < cluster.size(); member++) {
      update(member, slot);
      if (links.get(member).varies()) {
        varying.add(member);
      }
    }
  }

  void startSlot(int slot) {
    for (int place = 0; place < varying.size(); place++) {
      update(varying.getInt(place), slot);
    }
  }

  /** The paper's R_d, by member. Its algorithm knows of no faults. The array is live. */
  long[] soundBits() {
    return soundBits;
  }

  /** Likewise, with what faults leave of it. */
  long[] realBits() {
    return realBits;
  }

  private void update(int member, int slot) {
    soundBits[member] = Math.round(dataShares[member] * (double) links.get(member).soundBits(slot));
    realBits[member] =
        Math.round(dataShares[member] * (double) links.get(member).backhaulBits(slot));
  }
}
