package org.phycache.server.precoder;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.common.config.Scenario;
import org.phycache.plugin.radio.Channel;
import org.phycache.server.config.RadioConfig;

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
  private static final double WELL_CONDITIONED = 1e-4;

  private final CompZeroForcing general = new CompZeroForcing();
  private final int rows;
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

  ZeroForcingKernel(Scenario scenario) {
    RadioConfig radio = RadioConfig.read(scenario);
    rows = scenario.cells() * radio.userAntennas();
    columns = scenario.cells() * radio.bsAntennas();
    real = new double[rows][columns];
    imaginary = new double[rows][columns];
    realShare = new double[rows][rows];
    imaginaryShare = new double[rows][rows];
    inversePower = new double[rows];
    antennaPower = new double[columns];
  }

  @Override
  public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
    if (invert(channel.gains())) {
      double xiSquared = 1 / worstPower(channel.bsAntennas());
      Arrays.fill(bitsPerHz, channel.userAntennas() * Shannon.bitsPerHz(xiSquared));
    } else {
      general.rates(channel, weights, bitsPerHz);
    }
  }

  @Override
  public ZMatrixRMaj beams(Channel channel, double[] weights) {
    return general.beams(channel, weights);
  }

  @Override
  public boolean usesWeights() {
    return false;
  }

  /** Finds each antenna's power in pinv(H). False if H has another shape, or is ill-conditioned. */
  boolean invert(ZMatrixRMaj gains) {
    if (gains.numRows != rows || gains.numCols != columns) {
      return false;
    }
    for (int row = 0; row < rows; row++) {
      if (!orthogonalize(gains, row)) {
        return false;
      }
    }
    Arrays.fill(antennaPower, 0);
    for (int row = rows - 1; row >= 0; row--) {
      substituteBack(row);
    }
    return true;
  }

  private double worstPower(int bsAntennas) {
    double worst = 0;
    for (int first = 0; first < columns; first += bsAntennas) {
      double power = 0;
      for (int antenna = first; antenna < first + bsAntennas; antenna++) {
        power += antennaPower[antenna];
      }
      worst = Math.max(worst, power);
    }
    return worst;
  }

  /** Makes a row of Q and of C. False if too little of the row is left. */
  private boolean orthogonalize(ZMatrixRMaj gains, int row) {
    load(gains, row);
    double wholePower = power(row);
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

  private void load(ZMatrixRMaj gains, int row) {
    double[] re = real[row];
    double[] im = imaginary[row];
    int first = gains.getIndex(row, 0);
    for (int k = 0; k < re.length; k++) {
      re[k] = gains.data[first + 2 * k];
      im[k] = gains.data[first + 2 * k + 1];
    }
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
