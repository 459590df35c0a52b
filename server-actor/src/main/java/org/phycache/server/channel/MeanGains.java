package org.phycache.server.channel;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.CompCluster;
import org.phycache.common.state.Wiring;

/**
 * Each user's mean received power from each base station, over the noise power. All the controllers
 * of a JVM share one, for users that stay in place.
 */
@Wiring
public final class MeanGains {

  /**
   * The table has 256 entries for each doubling of the squared distance, so it errs by under 0.002
   * %.
   */
  private static final int SHIFT = 52 - 8;

  private static final long FIRST = Double.doubleToLongBits(0x1p-14) >> SHIFT;
  private static final int ENTRIES = 60 << 8;

  private final Layout layout;
  private final LargeScale largeScale;
  private final boolean plain;

  private final double[] bySquaredDistance;

  public MeanGains(RunPlan plan) {
    layout = Layout.of(plan);
    largeScale = new LargeScale(plan.scenario());
    plain = LargeScale.isPlain(plan.scenario());
    bySquaredDistance =
        IntStream.range(0, plan.topology().clusters().size() == 1 || !plain ? 0 : ENTRIES)
            .mapToDouble(entry -> at(Math.sqrt(Double.longBitsToDouble((FIRST + entry) << SHIFT))))
            .toArray();
  }

  /** One user's gains. Unless they are plain, this holds a number for each cell. */
  public final class OfUser {
    private final int user;
    private final float @Nullable [] row;

    private OfUser(int user) {
      this.user = user;
      row = plain ? null : row(user);
    }

    public double from(int cell) {
      return row == null ? at(layout.distance(user, cell)) : row[cell];
    }

    /**
     * z: the noise, plus the power of every station outside the cluster at its load. None is left
     * out. More power at every station is the same as less {@code noise}, which is 1 at first.
     */
    public double noiseAndInterference(double noise, CompCluster cluster, double[] loads) {
      Point place = layout.users().get(user);
      double sum = noise;
      for (int cell = 0, seat = 0; cell < layout.stations().size(); cell++) {
        if (seat < cluster.size() && cluster.cellAt(seat) == cell) {
          seat++;
        } else if (loads[cell] > 0) {
          sum +=
              loads[cell]
                  * (row != null
                      ? row[cell]
                      : fromTable(
                          layout.wrap().squaredDistance(layout.stations().get(cell), place)));
        }
      }
      return sum;
    }
  }

  public OfUser of(int user) {
    return new OfUser(user);
  }

  double at(double metres) {
    return largeScale.snrAt(metres);
  }

  private float[] row(int user) {

    double[] gainsDb = largeScale.paths(user).gainsDb(layout.users().get(user), 0);
    float[] row = new float[gainsDb.length];
    for (int cell = 0; cell < row.length; cell++) {
      row[cell] = (float) largeScale.snr(gainsDb[cell]);
    }
    return row;
  }

  private double fromTable(double squaredDistance) {
    long bits = Double.doubleToRawLongBits(squaredDistance);
    int entry = (int) Math.max(0, Math.min(ENTRIES - 2, (bits >> SHIFT) - FIRST));
    double share = (double) (bits & ((1L << SHIFT) - 1)) / (1L << SHIFT);
    return bySquaredDistance[entry]
        + share * (bySquaredDistance[entry + 1] - bySquaredDistance[entry]);
  }
}
