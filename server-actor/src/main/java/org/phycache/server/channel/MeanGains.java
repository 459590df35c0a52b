package org.phycache.server.channel;

import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.LoadField;
import org.phycache.common.state.Wiring;

/**
 * Each user's mean received power from each base station, over the noise power. All the controllers
 * of a JVM share one, for users that stay in place.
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
     * z: the noise, plus the power of every station outside the cluster at its load. More power at
     * every station is the same as less {@code noise}, which is 1 at first.
     */
    public double noiseAndInterference(double noise, CompCluster cluster, LoadField loads) {
      float[] own = row;
      return own == null
          ? interference.at(layout.users().get(user), noise, cluster, loads)
          : Interference.exact(noise, cluster, loads, cell -> own[cell]);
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
}
