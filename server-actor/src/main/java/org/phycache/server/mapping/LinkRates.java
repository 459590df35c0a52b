package org.phycache.server.mapping;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.phycache.common.config.BackhaulConfig;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.ServerMessage;

/**
 * What each link really carries, from what its near end reports: the bits that left, over the slots
 * in which it was busy throughout. A sound link never seems slower than its nominal rate.
 */
final class LinkRates {
  private BackhaulConfig nominal;
  private final CompCluster cluster;
  private final long chunkBits;

  /** By seat. Each frame halves both sums. */
  private final long[] sentBits;

  private final long[] busySlots;
  private final long[] waitingBits;
  private final double[] shares;
  private final long[] bitsPerSlot;

  LinkRates(RunPlan plan, CompCluster cluster) {
    nominal = plan.scenario().backhaul();
    this.cluster = cluster;
    chunkBits = plan.catalog().chunkBits();
    sentBits = new long[cluster.size()];
    busySlots = new long[cluster.size()];
    waitingBits = new long[cluster.size()];
    shares = new double[cluster.size()];
    bitsPerSlot = new long[cluster.size()];
    Arrays.fill(shares, 1);
  }

  /** What a link carried at another rate says nothing of it now. */
  void setNominal(BackhaulConfig next) {
    for (int seat = 0; seat < shares.length; seat++) {
      if (next.bitsPerSlot(cluster.cellAt(seat)) != nominal.bitsPerSlot(cluster.cellAt(seat))) {
        sentBits[seat] = 0;
        busySlots[seat] = 0;
      }
    }
    nominal = next;
  }

  void add(ServerMessage.Departed report) {
    int seat = cluster.seatOfCell(report.cell());
    report.crossings().forEach(crossing -> sentBits[seat] += crossing.bits());
    busySlots[seat] += report.busySlots();
    waitingBits[seat] = report.waitingBits();
  }

  /** Learns from the last frame, and tells what really waits on each slow link, by seat. */
  void startFrame(BiConsumer<Integer, Long> waiting) {
    for (int seat = 0; seat < shares.length; seat++) {
      double possible = (double) busySlots[seat] * nominal.bitsPerSlot(cluster.cellAt(seat));
      // Up to a chunk may be half sent, and halving rounds.
      shares[seat] = possible == 0 ? 1 : Math.min(1, (sentBits[seat] + chunkBits + 2) / possible);
      if (shares[seat] < 1) {
        waiting.accept(seat, waitingBits[seat]);
      }
      sentBits[seat] /= 2;
      busySlots[seat] /= 2;
    }
  }

  /** {@code planned} is what each link would have for data if it were sound. The result is live. */
  long[] of(long[] planned) {
    for (int seat = 0; seat < planned.length; seat++) {
      bitsPerSlot[seat] = (long) (shares[seat] * planned[seat]);
    }
    return bitsPerSlot;
  }
}
