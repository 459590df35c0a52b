package org.phycache.server.vip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.phycache.model.Mode;
import org.phycache.server.radio.Lineup;
import org.phycache.server.radio.UserScheduler;

/**
 * Steps 1 and 2 of Algorithm 2: each user's weight in each mode, and the object that gives it.
 *
 * <p>The price of object k at base station n is Vb[n][k], plus b times all of n's counts if k is
 * not usable there. A weight is the user's count less the price at every station that must have the
 * object. The paper has b = 0.
 */
final class Backpressure {
  /** For one mode, the user that each cell puts forward, and the count that gives its weight. */
  static final class Best {
    final Lineup lineup;
    final UserVips[] counts;

    private Best(Mode mode, int cells, UserScheduler users) {
      lineup = new Lineup(mode, cells, users);
      counts = new UserVips[cells];
    }

    private void offer(@Nullable UserVips leader, double weight) {
      if (leader != null && lineup.offer(leader.owner.seat, leader.owner.user, weight)) {
        counts[leader.owner.seat] = leader;
      }
    }
  }

  final Best comp;
  final Best coordinated;

  private final VipCounts counts;
  private final double bias;

  Backpressure(VipCounts counts, double bias, UserScheduler users) {
    this.counts = counts;
    this.bias = bias;
    comp = new Best(Mode.COMP, counts.cluster().size(), users);
    coordinated = new Best(Mode.COORDINATED, counts.cluster().size(), users);
  }

  /** Weighs the present counts. Without CoMP, every CoMP weight is 0. */
  void weigh(int slot, boolean withComp) {
    comp.lineup.begin(slot);
    coordinated.lineup.begin(slot);
    List<UserBacklog> backlogs = counts.userBacklogs();
    for (int place = 0; place < backlogs.size(); place++) {
      weigh(backlogs.get(place), withComp);
    }
  }

  /** The user's other counts of positive weight, best first, as far as {@code bits} could reach. */
  List<UserVips> after(UserVips first, Mode mode, long bits) {
    List<UserVips> others =
        new ArrayList<>(Arrays.asList(first.owner.priced()).subList(0, first.owner.pricedCount()));
    long reach = first.bits + bits;
    for (Iterator<UserVips> plain = first.owner.plain(); reach > 0 && plain.hasNext(); ) {
      others.add(plain.next());
      reach -= others.get(others.size() - 1).bits;
    }
    ToDoubleFunction<UserVips> weight =
        own -> mode == Mode.COMP ? compWeight(own) : coordinatedWeight(own.owner.seat, own);
    others.removeIf(own -> own.equals(first) || weight.applyAsDouble(own) <= 0);
    others.sort(
        Comparator.comparingDouble(weight).reversed().thenComparingInt(own -> own.object.id));
    return others;
  }

  /**
   * Near the capacity this loop is most of a run, so it keeps its state in locals. Ties go to the
   * lower id.
   */
  private void weigh(UserBacklog backlog, boolean withComp) {
    int seat = backlog.seat;
    double missPrice = bias * (double) counts.stationTotal(seat);
    UserVips[] priced = backlog.priced();
    UserVips leader = null;
    UserVips compLeader = null;
    double best = 0;
    double compBest = 0;
    for (int index = -1; index < backlog.pricedCount(); index++) {
      UserVips own = index < 0 ? backlog.bestPlain() : priced[index];
      // No weight exceeds its count, and CoMP's never exceeds the coordinated one.
      if (own == null || (double) own.bits < (withComp ? compBest : best)) {
        continue;
      }
      ObjectVips object = own.object;
      double weight =
          (double) (own.bits - object.atStation[seat]) - (object.usable[seat] ? 0 : missPrice);
      if (weight > best || (weight == best && leader != null && object.id < leader.object.id)) {
        best = weight;
        leader = own;
      }
      if (withComp && weight > 0 && weight >= compBest) {
        weight =
            object.copies == object.usable.length
                ? (double) (own.bits - object.stationSum)
                : compWeight(own);
        if (weight > compBest
            || (weight == compBest && compLeader != null && object.id < compLeader.object.id)) {
          compBest = weight;
          compLeader = own;
        }
      }
    }
    comp.offer(compLeader, compBest);
    coordinated.offer(leader, best);
  }

  private double coordinatedWeight(int seat, UserVips own) {
    long lacking = own.object.usable[seat] ? 0 : counts.stationTotal(seat);
    return (double) (own.bits - own.object.atStation[seat]) - bias * (double) lacking;
  }

  private double compWeight(UserVips own) {
    return (double) (own.bits - own.object.stationSum)
        - bias * (double) backlogOfStationsWithout(own.object);
  }

  private long backlogOfStationsWithout(ObjectVips vips) {
    if (vips.copies == 0) {
      return counts.stationBits();
    }
    long bits = 0;
    for (int station = 0; station < vips.usable.length; station++) {
      bits += vips.usable[station] ? 0 : counts.stationTotal(station);
    }
    return bits;
  }
}
