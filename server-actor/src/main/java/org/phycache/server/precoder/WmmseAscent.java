package org.phycache.server.precoder;

import static org.phycache.server.precoder.Matrices.block;
import static org.phycache.server.precoder.Matrices.hTimes;
import static org.phycache.server.precoder.Matrices.inner;
import static org.phycache.server.precoder.Matrices.inverse;
import static org.phycache.server.precoder.Matrices.minus;
import static org.phycache.server.precoder.Matrices.plusIdentity;
import static org.phycache.server.precoder.Matrices.power;
import static org.phycache.server.precoder.Matrices.scaled;
import static org.phycache.server.precoder.Matrices.setBlock;
import static org.phycache.server.precoder.Matrices.times;
import static org.phycache.server.precoder.Matrices.timesH;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.phycache.model.Mode;
import org.phycache.plugin.radio.Channel;

/**
 * The iteration of Shi, Razaviyayn, Luo and He (2011), from one starting point.
 *
 * <p>With receivers U_j and weights W_j fixed, it minimises trace(V^H H^H Q H V) - 2 Re trace(T^H H
 * V), where Q and T are block diagonal with w_j U_j W_j U_j^H and w_j U_j W_j. The paper has one
 * budget per transmitter. In CoMP mode the stations' beams are coupled, so each minimises over its
 * own in turn, which still never lowers the weighted sum rate.
 */
final class WmmseAscent {
  private static final int MAX_NEWTON_STEPS = 50;
  private static final double INERTIA = 1e-7;
  private static final double POWER_TOLERANCE = 1e-10;

  private final Channel channel;
  private final Mode mode;
  private final IntList users;
  private final double[] weights;

  /** H and V, of the weighted users only. */
  private final ZMatrixRMaj gains;

  private final ZMatrixRMaj beams;
  private final List<Reception> receptions = new ArrayList<>();
  private ZMatrixRMaj heard;
  private double objective;

  WmmseAscent(Channel channel, Mode mode, double[] weights, ZMatrixRMaj start) {
    this.channel = channel;
    this.mode = mode;
    this.weights = weights;
    users = Channels.weighted(weights);
    gains = Channels.rowsOf(channel, users);
    beams = new ZMatrixRMaj(gains.numCols, gains.numRows);
    int antennas = channel.userAntennas();
    for (int place = 0; place < users.size(); place++) {
      setBlock(
          beams,
          0,
          place * antennas,
          block(start, 0, users.getInt(place) * antennas, start.numRows, antennas));
    }
    heard = times(gains, beams);
    listen();
  }

  /** The weighted sum rate. */
  double objective() {
    return objective;
  }

  ZMatrixRMaj beams() {
    ZMatrixRMaj all = Channels.noBeams(channel);
    int antennas = channel.userAntennas();
    for (int place = 0; place < users.size(); place++) {
      setBlock(
          all,
          0,
          users.getInt(place) * antennas,
          block(beams, 0, place * antennas, beams.numRows, antennas));
    }
    return all;
  }

  void iterate() {
    int antennas = channel.userAntennas();
    ZMatrixRMaj q = new ZMatrixRMaj(gains.numRows, gains.numRows);
    ZMatrixRMaj t = new ZMatrixRMaj(gains.numRows, gains.numRows);
    for (int place = 0; place < users.size(); place++) {
      Reception reception = receptions.get(place);
      ZMatrixRMaj weighted = scaled(reception.filter(), weights[users.getInt(place)]);
      setBlock(t, place * antennas, place * antennas, weighted);
      setBlock(
          q,
          place * antennas,
          place * antennas,
          timesH(times(weighted, inverse(reception.gain())), reception.filter()));
    }
    for (int station = 0; station < channel.cells(); station++) {
      if (mode == Mode.COMP) {
        improve(station, 0, beams.numCols, q, t);
      } else if (users.contains(station)) {
        improve(station, users.indexOf(station) * antennas, antennas, q, t);
      }
    }
    heard = times(gains, beams);
    listen();
  }

  /** Replaces one station's part of some streams by the best that its power allows. */
  private void improve(int station, int firstStream, int streams, ZMatrixRMaj q, ZMatrixRMaj t) {
    int firstAntenna = station * channel.bsAntennas();
    ZMatrixRMaj own = block(gains, 0, firstAntenna, gains.numRows, channel.bsAntennas());
    ZMatrixRMaj before = block(beams, firstAntenna, firstStream, channel.bsAntennas(), streams);
    ZMatrixRMaj fromOthers =
        minus(block(heard, 0, firstStream, gains.numRows, streams), times(own, before));
    ZMatrixRMaj pull =
        hTimes(own, minus(block(t, 0, firstStream, gains.numRows, streams), times(q, fromOthers)));
    ZMatrixRMaj curvature = hTimes(own, times(q, own));
    // That is singular when a station has more antennas than there are streams. A slight pull
    // toward the present beams mends it, and unlike one toward 0 it cannot make them worse.
    double inertia = INERTIA * Math.sqrt(power(curvature));
    ZMatrixRMaj after =
        inertia > 0
            ? withinBudget(plusIdentity(curvature, inertia), minus(pull, scaled(before, -inertia)))
            : before;
    setBlock(beams, firstAntenna, firstStream, after);
    CommonOps_ZDRM.multAdd(own, after, fromOthers);
    setBlock(heard, 0, firstStream, fromOthers);
  }

  /**
   * (A + mu I)^-1 B for the least mu that leaves a power of at most 1, by Newton's method on 1 /
   * norm.
   */
  private static ZMatrixRMaj withinBudget(ZMatrixRMaj a, ZMatrixRMaj b) {
    double mu = Math.max(0, Math.sqrt(power(b)) - Math.sqrt(power(a)));
    for (int step = 1; ; step++) {
      ZMatrixRMaj inverse = inverse(plusIdentity(a, mu));
      ZMatrixRMaj solution = times(inverse, b);
      double power = power(solution);
      if (!(power > 1 + POWER_TOLERANCE) || step == MAX_NEWTON_STEPS) {
        return scaled(solution, 1 / Math.sqrt(Math.max(1, power)));
      }
      mu += (Math.sqrt(power) - 1) * power / inner(solution, times(inverse, solution));
    }
  }

  private void listen() {
    receptions.clear();
    objective = 0;
    for (int place = 0; place < users.size(); place++) {
      receptions.add(Reception.of(heard, place * channel.userAntennas(), channel.userAntennas()));
      objective += weights[users.getInt(place)] * receptions.get(place).bitsPerHz();
    }
  }
}
