package org.phycache.server.vip;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.model.Mode;
import org.phycache.server.radio.Lineup;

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

    private Best(Mode mode, int cells) {
      lineup = new Lineup(mode, cells);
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
  private final boolean withComp;

  Backpressure(VipCounts counts, double bias, boolean withComp) {
    this.withComp = withComp;
    this.counts = counts;
    this.bias = bias;
    comp = new Best(Mode.COMP, counts.cluster().size());
    coordinated = new Best(Mode.COORDINATED, counts.cluster().size());
  }

  /** Weighs the present counts. Without CoMP, every CoMP weight is 0. */
  void weigh() {
    List<UserBacklog> backlogs = counts.userBacklogs();
    for (int place = 0; place < backlogs.size(); place++) {
      UserBacklog backlog = backlogs.get(place);
      for (int index = 0; index < backlog.priced().size(); index++) {
        weigh(backlog.seat, backlog.priced().get(index));
      }
      UserVips plain = backlog.bestPlain();
      if (plain != null) {
        weigh(backlog.seat, plain);
      }
      comp.offer(backlog);
      coordinated.offer(backlog);
    }
  }

  private void weigh(int seat, UserVips own) {
    ObjectVips vips = own.object;
    long lacking = vips.usable[seat] ? 0 : counts.stationTotal(seat);
    double weight = (double) (own.bits - vips.atStation[seat]) - bias * (double) lacking;
    coordinated.consider(own, weight);
    // CoMP pays the user's own station too, so its weight is never the larger one.
    if (withComp && weight > 0 && weight >= comp.weight) {
      double missPrice = bias * (double) backlogOfStationsWithout(vips);
      comp.consider(own, (double) (own.bits - vips.stationSum) - missPrice);
    }
  }

  private long backlogOfStationsWithout(ObjectVips vips) {
    long bits = 0;
    for (int station = 0; station < vips.usable.length; station++) {
      bits += vips.usable[station] ? 0 : counts.stationTotal(station);
    }
    return bits;
  }
}
