package org.phycache.server.precoder;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Keys;
import org.phycache.plugin.radio.Channel;

/**
 * The rates of {@link CompZeroForcing}, which are the largest cost of a run, in a third of its
 * time. A channel whose rows are close to dependent is left to that general path.
 *
 * <p>Modified Gram-Schmidt gives H = C Q, with C unit lower triangular and Q's rows orthogonal, of
 * powers D. Then pinv(H)^H = C^-H D^-1 Q. Both steps work on whole rows, which are kept as real and
 * imaginary parts so that the JIT compiler can use vector instructions.
 */
final class ZeroForcingKernel implements Beamformer {
  /** A row with less than this share of its power off the others is left to the general path. */
  static final double WELL_CONDITIONED = 1e-4;

  /** Larger matrices have rows that are long enough for vector instructions. */
  private static final int MOST_BATCHED_ENTRIES = 1000;

  private final CompZeroForcing general;
  private final int cells;
  private final int bsAntennas;
  private final int userAntennas;
  private final boolean servesIdle;
  private final int mostRows;
  private int rows;
  private final int columns;

  /** H, then Q, then pinv(H)^H. Each is rows x columns. */
  private final double[][] real;

  private final double[][] imaginary;

  /** C, of rows x rows. */
  private final double[][] realShare;

  private final double[][] imaginaryShare;

  /** The diagonal of D^-1. */
  private final double[] inversePower;

  private final double[] antennaPower;

  ZeroForcingKernel(int cells, Scenario scenario, boolean servesIdle) {
    this.servesIdle = servesIdle;
    this.cells = cells;
    bsAntennas = scenario.get(Keys.RADIO_BS_ANTENNAS);
    userAntennas = scenario.get(Keys.RADIO_USER_ANTENNAS);
    general = new CompZeroForcing(servesIdle);
    rows = cells * userAntennas;
    mostRows = rows;
    columns = cells * bsAntennas;
    real = new double[rows][columns];
    imaginary = new double[rows][columns];
    realShare = new double[rows][rows];
    imaginaryShare = new double[rows][rows];
    inversePower = new double[rows];
    antennaPower = new double[columns];
  }

  @Override
  public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
    transmit(0, channel, weights, bitsPerHz, new double[channel.cells()]);
  }

  @Override
  public void transmit(
      int slot, Channel channel, double[] weights, double[] bitsPerHz, double[] power) {
    if (!invert(channel, weights)) {
      general.transmit(slot, channel, weights, bitsPerHz, power);
      return;
    }
    double rate = channel.userAntennas() * scaleToBudget(sumByStation(power));
    for (int member = 0; member < power.length; member++) {
      bitsPerHz[member] = servesIdle || weights[member] > 0 ? rate : 0;
    }
  }

  @Override
  public Optional<ZeroForcingBatch> batch() {
    return servesIdle && mostRows * columns <= MOST_BATCHED_ENTRIES
        ? Optional.of(new ZeroForcingBatch(cells, bsAntennas, userAntennas))
        : Optional.empty();
  }

  /** Scales the stations' powers until the highest is 1, and returns each stream's bit/s/Hz. */
  static double scaleToBudget(double[] power) {
    double xiSquared = 1 / highest(power);
    for (int station = 0; station < power.length; station++) {
      power[station] *= xiSquared;
    }
    return Shannon.bitsPerHz(xiSquared);
  }

  @Override
  public ZMatrixRMaj beams(Channel channel, double[] weights) {
    if (!invert(channel, weights)) {
      return general.beams(channel, weights);
    }
    double xi = 1 / Math.sqrt(highest(sumByStation(new double[cells])));
    ZMatrixRMaj beams = Channels.noBeams(channel);
    for (int stream = 0, row = 0; stream < mostRows; stream++) {
      if (servesIdle || weights[stream / channel.userAntennas()] > 0) {
        for (int antenna = 0; antenna < columns; antenna++) {
          beams.set(antenna, stream, xi * real[row][antenna], -xi * imaginary[row][antenna]);
        }
        row++;
      }
    }
    return beams;
  }

  @Override
  public GroupUse groupUse() {
    return GroupUse.IGNORED;
  }

  @Override
  public boolean usesWeights() {
    return false;
  }

  /** Finds each antenna's power in pinv(H). False if H has another shape, or is ill-conditioned. */
  boolean invert(Channel channel, double[] weights) {
    ZMatrixRMaj gains = channel.gains();
    if (gains.numRows != mostRows || gains.numCols != columns) {
      return false;
    }
    int antennas = channel.userAntennas();
    rows = 0;
    for (int source = 0; source < mostRows; source++) {
      if (servesIdle || weights[source / antennas] > 0) {
        double power = load(gains, source, rows);
        if (!orthogonalize(rows++, power)) {
          return false;
        }
      }
    }
    Arrays.fill(antennaPower, 0);
    for (int row = rows - 1; row >= 0; row--) {
      substituteBack(row);
    }
    return true;
  }

  private static double highest(double[] power) {
    double highest = 0;
    for (double own : power) {
      highest = own > highest ? own : highest;
    }
    return highest;
  }

  /** Fills in each station's power, and returns the array. */
  private double[] sumByStation(double[] byStation) {
    for (int station = 0; station < byStation.length; station++) {
      int first = station * bsAntennas;
      double power = 0;
      for (int antenna = first; antenna < first + bsAntennas; antenna++) {
        power += antennaPower[antenna];
      }
      byStation[station] = power;
    }
    return byStation;
  }

  /** Makes a row of Q and of C. False if too little of the row is left. */
  private boolean orthogonalize(int row, double wholePower) {
    for (int earlier = 0; earlier < row; earlier++) {
      measureShare(row, earlier);
      subtract(row, earlier, realShare[row][earlier], imaginaryShare[row][earlier]);
    }
    double power = power(row);
    inversePower[row] = 1 / power;
    return power > WELL_CONDITIONED * wholePower;
  }

  /** Makes a row of pinv(H)^H from the later ones. */
  private void substituteBack(int row) {
    scale(row, inversePower[row]);
    for (int later = row + 1; later < rows; later++) {
      subtract(row, later, realShare[later][row], -imaginaryShare[later][row]);
    }
    addToAntennas(row);
  }

  /** Returns the row's power. */
  private double load(ZMatrixRMaj gains, int source, int row) {
    double[] re = real[row];
    double[] im = imaginary[row];
    int first = gains.getIndex(source, 0);
    double power = 0;
    for (int k = 0; k < re.length; k++) {
      re[k] = gains.data[first + 2 * k];
      im[k] = gains.data[first + 2 * k + 1];
      power += re[k] * re[k] + im[k] * im[k];
    }
    return power;
  }

  private double power(int row) {
    double[] re = real[row];
    double[] im = imaginary[row];
    double power = 0;
    for (int k = 0; k < re.length; k++) {
      power += re[k] * re[k] + im[k] * im[k];
    }
    return power;
  }

  private void measureShare(int row, int earlier) {
    double[] re = real[row];
    double[] im = imaginary[row];
    double[] otherRe = real[earlier];
    double[] otherIm = imaginary[earlier];
    double sumRe = 0;
    double sumIm = 0;
    for (int k = 0; k < re.length; k++) {
      sumRe += re[k] * otherRe[k] + im[k] * otherIm[k];
      sumIm += im[k] * otherRe[k] - re[k] * otherIm[k];
    }
    realShare[row][earlier] = sumRe * inversePower[earlier];
    imaginaryShare[row][earlier] = sumIm * inversePower[earlier];
  }

  /** Takes a complex multiple of another row off a row. */
  private void subtract(int row, int other, double factorRe, double factorIm) {
    double[] re = real[row];
    double[] im = imaginary[row];
    double[] otherRe = real[other];
    double[] otherIm = imaginary[other];
    for (int k = 0; k < re.length; k++) {
      double x = otherRe[k];
      double y = otherIm[k];
      re[k] -= factorRe * x - factorIm * y;
      im[k] -= factorRe * y + factorIm * x;
    }
  }

  private void scale(int row, double factor) {
    double[] re = real[row];
    double[] im = imaginary[row];
    for (int k = 0; k < re.length; k++) {
      re[k] *= factor;
      im[k] *= factor;
    }
  }

  private void addToAntennas(int row) {
    double[] re = real[row];
    double[] im = imaginary[row];
    for (int k = 0; k < re.length; k++) {
      antennaPower[k] += re[k] * re[k] + im[k] * im[k];
    }
  }
}
