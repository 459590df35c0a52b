package org.phycache.server.channel;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.CompCluster;
import org.phycache.server.config.RadioConfig;

/**
 * Each user's mean received power from each base station, over the noise power. It is immutable, so
 * all the controllers of a JVM share one.
 */
public final class MeanGains {
  private static final double THERMAL_NOISE_DBM_PER_HZ = -174;

  /**
   * The table has 256 entries for each doubling of the squared distance, so it errs by under 0.002
   * %.
   */
  private static final int SHIFT = 52 - 8;

  private static final long FIRST = Double.doubleToLongBits(0x1p-14) >> SHIFT;
  private static final int ENTRIES = 60 << 8;

  private final Layout layout;
  private final RadioConfig radio;
  private final double[] bySquaredDistance;

  public MeanGains(RunPlan plan) {
    layout = Layout.of(plan);
    radio = RadioConfig.read(plan.scenario());
    bySquaredDistance =
        IntStream.range(0, plan.topology().clusters().size() == 1 ? 0 : ENTRIES)
            .mapToDouble(entry -> at(Math.sqrt(Double.longBitsToDouble((FIRST + entry) << SHIFT))))
            .toArray();
  }

  public double of(int user, int cell) {
    return at(layout.distance(user, cell));
  }

  /**
   * z: the noise, plus the power of every station outside the cluster at its load. None is left
   * out.
   */
  public double noiseAndInterference(int user, CompCluster cluster, IntToDoubleFunction loads) {
    Point place = layout.users().get(user);
    double sum = 1;
    for (int cell = 0, seat = 0; cell < layout.stations().size(); cell++) {
      if (seat < cluster.size() && cluster.cellAt(seat) == cell) {
        seat++;
      } else {
        sum +=
            loads.applyAsDouble(cell)
                * fromTable(layout.wrap().squaredDistance(layout.stations().get(cell), place));
      }
    }
    return sum;
  }

  double at(double metres) {
    double noiseDbm =
        THERMAL_NOISE_DBM_PER_HZ
            + 10 * StrictMath.log10(radio.bandwidthHz())
            + radio.noiseFigureDb();
    return StrictMath.pow(10, (radio.powerDbm() - PathLoss.PAPER.decibels(metres) - noiseDbm) / 10);
  }

  private double fromTable(double squaredDistance) {
    long bits = Double.doubleToRawLongBits(squaredDistance);
    int entry = (int) Math.max(0, Math.min(ENTRIES - 2, (bits >> SHIFT) - FIRST));
    double share = (double) (bits & ((1L << SHIFT) - 1)) / (1L << SHIFT);
    return bySquaredDistance[entry]
        + share * (bySquaredDistance[entry + 1] - bySquaredDistance[entry]);
  }
}
