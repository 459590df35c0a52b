package org.phycache.server.vip;

import java.util.ArrayList;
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

    /** The largest weight so far of the user that is being weighed. */
    private double weight;

    private @Nullable UserVips leader;

    private Best(Mode mode, int cells, UserScheduler users) {
      lineup = new Lineup(mode, cells, users);
      counts = new UserVips[cells];
    }

    private void consider(UserVips vips, double candidate) {
      if (candidate > weight
          || (candidate == weight && leader != null && vips.object.id < leader.object.id)) {
        weight = candidate;
        leader = vips;
      }
    }

    private void offer(UserBacklog backlog) {
      if (leader != null && lineup.offer(backlog.seat, backlog.user, weight)) {
        counts[backlog.seat] = leader;
      }
      weight = 0;
      leader = null;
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
      UserBacklog backlog = backlogs.get(place);
      for (int index = 0; index < backlog.priced().size(); index++) {
        weigh(backlog.seat, backlog.priced().get(index), withComp);
      }
      UserVips plain = backlog.bestPlain();
      if (plain != null) {
        weigh(backlog.seat, plain, withComp);
      }
      comp.offer(backlog);
      coordinated.offer(backlog);
    }
  }

  /** The user's other counts of positive weight, best first, as far as {@code bits} could reach. */
  List<UserVips> after(UserVips first, Mode mode, long bits) {
    List<UserVips> others = new ArrayList<>(first.owner.priced());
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

  private void weigh(int seat, UserVips own, boolean withComp) {
    double weight = coordinatedWeight(seat, own);
    coordinated.consider(own, weight);
    // CoMP pays the user's own station too, so its weight is never the larger one.
    if (withComp && weight > 0 && weight >= comp.weight) {
      comp.consider(own, compWeight(own));
    }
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
    long bits = 0;
    for (int station = 0; station < vips.usable.length; station++) {
      bits += vips.usable[station] ? 0 : counts.stationTotal(station);
    }
    return bits;
  }
}
