package org.phycache.server.channel;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.LoadField;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.state.Wiring;

/**
 * Each user's mean received power from each base station, over the noise power. All the controllers
 * of a JVM share one.
 */
@Wiring
public final class MeanGains {
  private final Layout layout;
  private final LargeScale largeScale;
  private final boolean plain;
  private final Interference interference;

  public MeanGains(RunPlan plan) {
    layout = Layout.of(plan);
    largeScale = new LargeScale(plan.scenario());
    plain = LargeScale.isPlain(plan.scenario());
    interference = new Interference(plan.scenario());
  }

  /** Before any load has been measured. */
  public LoadField firstLoads() {
    return interference.first();
  }

  /** One user's gains at one place. Unless they are plain, this holds a number for each cell. */
  public final class OfUser {
    private final Point place;
    private final float @Nullable [] row;

    private OfUser(Point place, DoubleList gainsDb) {
      this.place = place;
      row = plain ? null : row(gainsDb);
    }

    public double from(int cell) {
      return row == null ? at(layout.distance(place, cell)) : row[cell];
    }

    /**
     * z: the noise, plus the power of every station outside the cluster at its load. More power at
     * every station is the same as less {@code noise}, which is 1 at first.
     */
    public double noiseAndInterference(double noise, CompCluster cluster, LoadField loads) {
      float[] own = row;
      return own == null
          ? interference.at(place, noise, cluster, loads)
          : Interference.exact(noise, cluster, loads, cell -> own[cell]);
    }
  }

  /** Of a user that stays in place. */
  public OfUser of(int user) {
    Point place = layout.users().get(user);
    return new OfUser(
        place,
        plain
            ? DoubleList.of()
            : DoubleArrayList.wrap(largeScale.paths(user).gainsDb(largeScale, place, 0)));
  }

  public OfUser at(ServerMessage.Whereabouts user) {
    return new OfUser(new Point(user.x(), user.y()), new DoubleArrayList(user.gainsDb()));
  }

  double at(double metres) {
    return largeScale.snrAt(Math.max(LargeScale.LEAST_METRES, metres));
  }

  private float[] row(DoubleList gainsDb) {
    float[] row = new float[gainsDb.size()];
    for (int cell = 0; cell < row.length; cell++) {
      row[cell] = (float) largeScale.snr(gainsDb.getDouble(cell));
    }
    return row;
  }
}
