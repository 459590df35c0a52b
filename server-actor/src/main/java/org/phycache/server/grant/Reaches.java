package org.phycache.server.grant;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.network.CompCluster;
import org.phycache.common.packet.Route;
import org.phycache.model.Mode;
import org.phycache.server.config.SetsConfig;
import org.phycache.server.radio.ClusterRadio;

/** Finds the {@link Reach} of each chunk in one CoMP cluster. */
public final class Reaches {
  /**
   * Gains that differ by less tie, so that rounding does not choose among equally near stations.
   */
  private static final double TIE = 1e-9;

  private final CompCluster cluster;
  private final ClusterRadio radio;
  private final @Nullable SetsConfig sets;
  private final Reach all;
  private final List<Reach> own;
  private final Int2ObjectMap<IntList> candidates = new Int2ObjectOpenHashMap<>();

  public Reaches(CompCluster cluster, ClusterRadio radio, Optional<SetsConfig> sets) {
    this.cluster = cluster;
    this.radio = radio;
    this.sets = sets.orElse(null);
    all = new Reach(IntArrayList.toList(IntStream.range(0, cluster.size())), cluster.size());
    own = IntStream.range(0, cluster.size()).mapToObj(Reach::only).toList();
  }

  /** Without serving sets. */
  public Reaches(CompCluster cluster) {
    this(cluster, (slot, lineup) -> {}, Optional.empty());
  }

  CompCluster cluster() {
    return cluster;
  }

  public boolean hasSets() {
    return sets != null;
  }

  /** The stations that a route's mode waits for. */
  Reach awaited(Route route) {
    return route.mode() == Mode.COMP ? all : own.get(cluster.seatOfCell(route.cell()));
  }

  /** With each candidate that is heard, and that holds the object or may be sent a spare copy. */
  public Reach of(Route route, IntPredicate isHeard, IntPredicate holds) {
    if (sets == null) {
      return awaited(route);
    }
    IntList best = candidates(route.chunk().user());
    IntList seats = new IntArrayList(best.size());
    for (int place = 0; place < best.size(); place++) {
      int seat = best.getInt(place);
      if (place == 0 || (isHeard.test(seat) && (sets.spareBackhaul() || holds.test(seat)))) {
        seats.add(seat);
      }
    }
    return new Reach(seats, 1);
  }

  /** Users have moved. */
  public void forgetCandidates() {
    candidates.clear();
  }

  /** A user's own station, and then the others with the highest mean gains. */
  IntList candidates(int user) {
    return candidates.computeIfAbsent(user, this::strongest);
  }

  private IntList strongest(int user) {
    IntList best = IntArrayList.of(cluster.seatOfUser(user));
    while (best.size() < Math.min(requireNonNull(sets).size(), cluster.size())) {
      int next = -1;
      for (int seat = 0; seat < cluster.size(); seat++) {
        if (!best.contains(seat)
            && (next < 0 || radio.meanGain(user, seat) > (1 + TIE) * radio.meanGain(user, next))) {
          next = seat;
        }
      }
      best.add(next);
    }
    return best;
  }
}
