package org.phycache.server.grant;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.model.Mode;
import org.phycache.server.radio.Lineup;

/** Notes what the real radio offers its users and what power it uses, as its policy chooses. */
@SuppressWarnings("EnumOrdinal") // Modes index arrays that stay in this class.
public final class RadioMeter implements RadioPolicy {
  private static final class Sums {
    private final int seat;
    private final int[] slots = new int[2];
    private final double[] bits = new double[2];

    Sums(int seat) {
      this.seat = seat;
    }
  }

  private final RadioPolicy policy;
  private final CompCluster cluster;
  private final boolean metersOffers;
  private final Int2ObjectMap<Sums> byUser = new Int2ObjectLinkedOpenHashMap<>();
  private long[] power;

  public RadioMeter(RadioPolicy policy, CompCluster cluster, boolean metersOffers) {
    this.policy = policy;
    this.cluster = cluster;
    this.metersOffers = metersOffers;
    power = new long[cluster.size()];
  }

  @Override
  public Lineup choose(int slot, Lineup comp, Lineup coordinated) {
    Lineup chosen = policy.choose(slot, comp, coordinated);
    boolean repeatsVirtualPlane = !chosen.equals(comp) && !chosen.equals(coordinated);
    if (chosen.weightedSum() > 0 || (repeatsVirtualPlane && !chosen.isEmpty())) {
      addPower(chosen);
    }
    if (metersOffers) {
      note(chosen);
    }
    if (metersOffers && !repeatsVirtualPlane) {
      note(chosen.mode() == Mode.COMP ? coordinated : comp);
    }
    return chosen;
  }

  /** By seat, since the last call. */
  public LongList takePower() {
    LongList sums = LongArrayList.wrap(power);
    power = new long[power.length];
    return sums;
  }

  public List<Report.Offered> takeOffers() {
    List<Report.Offered> offers = new ArrayList<>();
    byUser.forEach(
        (user, sums) -> {
          for (Mode mode : Mode.values()) {
            offers.add(
                new Report.Offered(
                    user,
                    cluster.cellAt(sums.seat),
                    mode,
                    sums.slots[mode.ordinal()],
                    sums.bits[mode.ordinal()]));
          }
        });
    byUser.clear();
    return offers;
  }

  private void addPower(Lineup chosen) {
    for (int seat = 0; seat < power.length; seat++) {
      power[seat] +=
          chosen.mode() == Mode.COMP
              ? chosen.compPower()[seat]
              : chosen.bits()[seat] > 0 ? ServerMessage.Loads.FULL_POWER : 0;
    }
  }

  private void note(Lineup lineup) {
    for (int seat = 0; seat < lineup.size(); seat++) {
      int user = lineup.user(seat);
      if (user != Lineup.NOBODY) {
        Sums sums = byUser.get(user);
        if (sums == null) {
          sums = new Sums(seat);
          byUser.put(user, sums);
        }
        sums.slots[lineup.mode().ordinal()]++;
        sums.bits[lineup.mode().ordinal()] += (double) lineup.bits()[seat];
      }
    }
  }
}
