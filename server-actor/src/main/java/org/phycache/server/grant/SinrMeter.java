package org.phycache.server.grant;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.phycache.common.config.Timing;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.time.Step;
import org.phycache.server.radio.ClusterRadio;

/**
 * Gives each user that the radio serves its SINR as a phone would report it: its own station's mean
 * power, over the noise and all other stations at their loads of the frame before. Fading and beams
 * are left out.
 */
public final class SinrMeter {
  private final ClusterRadio radio;
  private final CompCluster cluster;
  private final Timing time;
  private final long[] powerInFrame;
  private final double[] loads;

  public SinrMeter(ClusterRadio radio, CompCluster cluster, Timing time) {
    this.radio = radio;
    this.cluster = cluster;
    this.time = time;
    powerInFrame = new long[cluster.size()];
    loads = new double[cluster.size()];
  }

  /** {@code power} is the step's, as in {@link Report.OfServer}. */
  public List<Report.Offered> measure(Step step, List<Report.Offered> offers, LongList power) {
    List<Report.Offered> measured = new ArrayList<>(offers.size());
    offers.forEach(offer -> measured.add(offer.slots() == 0 ? offer : withSinr(offer)));
    Arrays.setAll(powerInFrame, member -> powerInFrame[member] + power.getLong(member));
    if (time.startsFrame(step.until())) {
      Arrays.setAll(
          loads,
          member ->
              (double) powerInFrame[member] / ServerMessage.Loads.FULL_POWER / time.frameSlots());
      Arrays.fill(powerInFrame, 0);
    }
    return measured;
  }

  private Report.Offered withSinr(Report.Offered offer) {
    double[] gains = radio.overNoise(offer.user());
    int own = cluster.memberOfCell(offer.cell());
    double others = 1;
    for (int member = 0; member < gains.length; member++) {
      others += member == own ? 0 : gains[member] * loads[member];
    }
    return gains.length == 0 || gains[own] == 0
        ? offer
        : offer.withSinr((int) Math.round(1000 * StrictMath.log10(gains[own] / others)));
  }
}
