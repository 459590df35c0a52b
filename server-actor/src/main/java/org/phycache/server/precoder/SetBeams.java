package org.phycache.server.precoder;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;
import org.phycache.server.config.SetsConfig;

/**
 * The beams of serving sets: each user gets one stream from its senders, and all are served at
 * once.
 *
 * <p>With h_j the estimated channel of user j from the antennas of u's senders, G_j its mean gains
 * from them, and e the estimate's error, u's beam is along
 *
 * <pre>inverse(I + sum over j != u of [(1 - e) h_j* h_j + e G_j]) h_u*</pre>
 *
 * which has the best ratio of signal to leakage and noise (Sadek, Tarighat and Sayed, 2007). A
 * matched beam leaves the sum out. Each is then scaled by the busiest of its senders. The matrices
 * are tiny, so they are solved in place, by Cholesky's method. An instance serves one thread.
 */
public final class SetBeams {
  private static final int SQUARINGS = 12;

  private final int cells;
  private final int antennas;
  private final boolean matched;
  private final double error;
  private final boolean isPerfect;

  /**
   * By member, with the real and imaginary part of each entry side by side, as in all arrays here.
   */
  private final double[][] beams;

  /** By member, the place in a channel's row of each of its beam's entries. */
  private final int[][] columns;

  private final int[] lengths;
  private final double[] matrix;
  private final double[] row;
  private final double[] loads;
  private final double[] knownRows;
  private final double[] trueRows;

  public SetBeams(int cells, int antennas, SetsConfig config, double error, boolean isPerfect) {
    this.isPerfect = isPerfect;
    this.cells = cells;
    this.antennas = antennas;
    this.error = error;
    matched = config.matched();
    int most = Math.min(cells, config.size()) * antennas;
    beams = new double[cells][2 * most];
    columns = new int[cells][most];
    lengths = new int[cells];
    matrix = new double[2 * most * most];
    row = new double[2 * most];
    loads = new double[cells];
    knownRows = new double[2 * cells * cells * antennas];
    trueRows = new double[knownRows.length];
  }

  /**
   * Forms one slot's beams, and scores them.
   *
   * @param senders by member, the stations that send to its user; empty where it has none
   * @param gains by member and station, the mean of each entry's squared size
   */
  public void serve(
      Channel estimate,
      Channel truth,
      IntList[] senders,
      double[][] gains,
      Sinrs sinrs,
      double[] power) {

    for (int member = 0; member < cells; member++) {
      lengths[member] = senders[member].size() * antennas;
      for (int entry = 0; entry < lengths[member]; entry++) {
        columns[member][entry] =
            2 * (senders[member].getInt(entry / antennas) * antennas + entry % antennas);
      }
      if (lengths[member] > 0 && truth.userAntennas() > 1) {
        listen(estimate.gains(), truth.gains(), member);
      }
    }
    double[] known = truth.userAntennas() > 1 ? knownRows : estimate.gains().data;
    double[] real = truth.userAntennas() > 1 ? trueRows : truth.gains().data;
    Arrays.fill(loads, 0);
    for (int member = 0; member < cells; member++) {
      if (lengths[member] > 0) {
        aim(member, known, gains);
        addPower(member, senders[member], loads);
      }
    }
    Arrays.fill(power, 0);
    for (int member = 0; member < cells; member++) {
      double busiest = 0;
      for (int sender = 0; sender < senders[member].size(); sender++) {
        busiest = Math.max(busiest, loads[senders[member].getInt(sender)]);
      }
      scale(member, busiest);
      addPower(member, senders[member], power);
    }
    for (int member = 0; member < cells; member++) {
      sinrs.real()[member] = lengths[member] == 0 ? 0 : sinr(member, real, gains[member], 0);
      sinrs.expected()[member] =
          lengths[member] == 0 || isPerfect
              ? sinrs.real()[member]
              : sinr(member, known, gains[member], error);
    }
  }

  private void aim(int member, double[] known, double[][] gains) {
    int length = lengths[member];
    double[] beam = beams[member];
    gather(known, member, member);
    for (int entry = 0; entry < length; entry++) {
      beam[2 * entry] = row[2 * entry];
      beam[2 * entry + 1] = -row[2 * entry + 1];
    }
    if (!matched) {
      Arrays.fill(matrix, 0, 2 * length * length, 0);
      for (int other = 0; other < cells; other++) {
        if (other != member && lengths[other] > 0) {
          gather(known, other, member);
          addLeakage(length, columns[member], gains[other]);
        }
      }
      factor(length);
      solve(length, beam);
    }
    double squared = 0;
    for (int part = 0; part < 2 * length; part++) {
      squared += beam[part] * beam[part];
    }
    scale(member, squared);
  }

  /** Copies one user's channel from the antennas of a beam. */
  private void gather(double[] rows, int user, int beam) {
    int first = 2 * user * cells * antennas;
    int[] places = columns[beam];
    for (int entry = 0; entry < lengths[beam]; entry++) {
      row[2 * entry] = rows[first + places[entry]];
      row[2 * entry + 1] = rows[first + places[entry] + 1];
    }
  }

  /** To the lower triangle. */
  private void addLeakage(int length, int[] places, double[] gains) {
    for (int i = 0; i < length; i++) {
      double real = (1 - error) * row[2 * i];
      double imaginary = (1 - error) * row[2 * i + 1];
      int at = 2 * i * length;
      for (int k = 0; k <= i; k++, at += 2) {
        matrix[at] += real * row[2 * k] + imaginary * row[2 * k + 1];
        matrix[at + 1] += real * row[2 * k + 1] - imaginary * row[2 * k];
      }
      if (error > 0) {
        matrix[at - 2] += error * gains[places[i] / 2 / antennas];
      }
    }
  }

  /** I plus the matrix becomes L L*, with the diagonal of L stored as its inverse. */
  private void factor(int length) {
    for (int i = 0; i < length; i++) {
      int own = 2 * i * length;
      for (int k = 0; k <= i; k++) {
        int other = 2 * k * length;
        double real = matrix[own + 2 * k];
        double imaginary = matrix[own + 2 * k + 1];
        for (int part = 0; part < 2 * k; part += 2) {
          real -=
              matrix[own + part] * matrix[other + part]
                  + matrix[own + part + 1] * matrix[other + part + 1];
          imaginary -=
              matrix[own + part + 1] * matrix[other + part]
                  - matrix[own + part] * matrix[other + part + 1];
        }
        // No pivot is below the identity's, except by rounding at absurd gains.
        matrix[own + 2 * k] =
            k == i ? 1 / Math.sqrt(1 + Math.max(0, real)) : real * matrix[other + 2 * k];
        matrix[own + 2 * k + 1] = k == i ? 0 : imaginary * matrix[other + 2 * k];
      }
    }
  }

  private void solve(int length, double[] vector) {
    for (int i = 0; i < length; i++) {
      int own = 2 * i * length;
      double real = vector[2 * i];
      double imaginary = vector[2 * i + 1];
      for (int part = 0; part < 2 * i; part += 2) {
        real -= matrix[own + part] * vector[part] - matrix[own + part + 1] * vector[part + 1];
        imaginary -= matrix[own + part] * vector[part + 1] + matrix[own + part + 1] * vector[part];
      }
      vector[2 * i] = real * matrix[own + 2 * i];
      vector[2 * i + 1] = imaginary * matrix[own + 2 * i];
    }
    for (int i = length - 1; i >= 0; i--) {
      int own = 2 * i * length;
      double real = vector[2 * i] * matrix[own + 2 * i];
      double imaginary = vector[2 * i + 1] * matrix[own + 2 * i];
      vector[2 * i] = real;
      vector[2 * i + 1] = imaginary;
      for (int part = 0; part < 2 * i; part += 2) {
        vector[part] -= matrix[own + part] * real + matrix[own + part + 1] * imaginary;
        vector[part + 1] -= matrix[own + part] * imaginary - matrix[own + part + 1] * real;
      }
    }
  }

  /** Divides a beam by the root of {@code power}. One that has under- or overflowed becomes 0. */
  private void scale(int member, double power) {
    double factor = 1 / Math.sqrt(power);
    boolean sound = factor > 0 && factor < Double.POSITIVE_INFINITY;
    for (int part = 0; part < 2 * lengths[member]; part++) {
      beams[member][part] = sound ? beams[member][part] * factor : 0;
    }
  }

  private void addPower(int member, IntList senders, double[] byStation) {
    double[] beam = beams[member];
    for (int sender = 0, part = 0; sender < senders.size(); sender++) {
      double sum = 0;
      for (int end = part + 2 * antennas; part < end; part++) {
        sum += beam[part] * beam[part];
      }
      byStation[senders.getInt(sender)] += sum;
    }
  }

  /** Each beam v arrives with the power (1 - doubt) |h v|^2 + doubt v* G v. */
  private double sinr(int member, double[] rows, double[] gains, double doubt) {
    int first = 2 * member * cells * antennas;
    double signal = 0;
    double noise = 1;
    for (int other = 0; other < cells; other++) {
      double[] beam = beams[other];
      int[] places = columns[other];
      double real = 0;
      double imaginary = 0;
      double spread = 0;
      for (int entry = 0; entry < lengths[other]; entry++) {
        int at = first + places[entry];
        real += rows[at] * beam[2 * entry] - rows[at + 1] * beam[2 * entry + 1];
        imaginary += rows[at] * beam[2 * entry + 1] + rows[at + 1] * beam[2 * entry];
      }
      for (int entry = 0; doubt > 0 && entry < lengths[other]; entry++) {
        spread +=
            gains[places[entry] / 2 / antennas]
                * (beam[2 * entry] * beam[2 * entry] + beam[2 * entry + 1] * beam[2 * entry + 1]);
      }
      double heard = (1 - doubt) * (real * real + imaginary * imaginary) + doubt * spread;
      signal = other == member ? heard : signal;
      noise += other == member ? 0 : heard;
    }
    return signal / noise;
  }

  /**
   * Combines a user's antennas along the strongest direction of its estimated channel from its own
   * station: the column that survives repeated squaring of H H*.
   */
  private void listen(ZMatrixRMaj estimate, ZMatrixRMaj truth, int member) {
    int own = truth.numRows / cells;
    ZMatrixRMaj channel = Matrices.block(estimate, member * own, member * antennas, own, antennas);
    ZMatrixRMaj gram = Matrices.timesH(channel, channel);
    for (int round = 0; round < SQUARINGS; round++) {
      gram = unit(gram);
      gram = Matrices.times(gram, gram);
    }
    int largest = 0;
    for (int antenna = 1; antenna < own; antenna++) {
      largest = gram.getReal(antenna, antenna) > gram.getReal(largest, largest) ? antenna : largest;
    }
    ZMatrixRMaj direction = unit(Matrices.block(gram, 0, largest, own, 1));
    int width = 2 * truth.numCols;
    System.arraycopy(
        Matrices.hTimes(direction, Matrices.block(estimate, member * own, 0, own, truth.numCols))
            .data,
        0,
        knownRows,
        member * width,
        width);
    System.arraycopy(
        Matrices.hTimes(direction, Matrices.block(truth, member * own, 0, own, truth.numCols)).data,
        0,
        trueRows,
        member * width,
        width);
  }

  private static ZMatrixRMaj unit(ZMatrixRMaj matrix) {
    double squared = 0;
    for (int part = 0; part < matrix.getDataLength(); part++) {
      squared += matrix.data[part] * matrix.data[part];
    }
    return Matrices.scaled(matrix, squared > 0 ? 1 / Math.sqrt(squared) : 0);
  }
}
