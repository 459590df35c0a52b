package org.phycache.server.precoder;

import java.util.Arrays;
import org.phycache.common.state.Wiring;
import org.phycache.plugin.radio.Channel;

/**
 * Does what {@link ZeroForcingKernel} does for all users, for many slots at once. A slot's matrix
 * is too small for vector instructions. So here each entry is an array over the slots, and every
 * loop runs along those. The operations and their order are the kernel's, and so are the results.
 */
@Wiring
public final class ZeroForcingBatch {
  /** So many entries of all slots together still fit a core's own cache. */
  private static final int CACHED_ENTRIES = 12_500;

  private static final int LEAST_SLOTS = 50;
  private static final int MOST_SLOTS = 125;

  /** One complex number for each slot. */
  private static final class Entry {
    private final double[] re;
    private final double[] im;

    Entry(int slots) {
      re = new double[slots];
      im = new double[slots];
    }
  }

  /** H, then Q, then pinv(H)^H. */
  private final Entry[][] matrix;

  /** C, below its diagonal. */
  private final Entry[][] shares;

  private final double[][] inversePower;
  private final double[][] antennaPower;
  private final double[] wholePower;
  private final boolean[] illConditioned;
  private final int bsAntennas;
  private final int userAntennas;
  private int slots;

  ZeroForcingBatch(int cells, int bsAntennas, int userAntennas) {
    this.bsAntennas = bsAntennas;
    this.userAntennas = userAntennas;
    int rows = cells * userAntennas;
    int columns = cells * bsAntennas;
    int most = Math.max(LEAST_SLOTS, Math.min(MOST_SLOTS, CACHED_ENTRIES / (rows * columns)));
    matrix = new Entry[rows][];
    shares = new Entry[rows][];
    Arrays.setAll(matrix, row -> entries(columns, most));
    Arrays.setAll(shares, row -> entries(row, most));
    inversePower = new double[rows][most];
    antennaPower = new double[columns][most];
    wholePower = new double[most];
    illConditioned = new boolean[most];
  }

  /** How many slots it can take. */
  public int capacity() {
    return wholePower.length;
  }

  public void load(int place, Channel channel) {
    double[] parts = channel.gains().data;
    int at = 0;
    for (Entry[] row : matrix) {
      for (Entry entry : row) {
        entry.re[place] = parts[at++];
        entry.im[place] = parts[at++];
      }
    }
  }

  /** Inverts the channels in the first so many places. */
  public void solve(int loaded) {
    slots = loaded;
    Arrays.fill(illConditioned, false);
    for (int row = 0; row < matrix.length; row++) {
      orthogonalize(row);
    }
    for (double[] power : antennaPower) {
      Arrays.fill(power, 0);
    }
    for (int row = matrix.length - 1; row >= 0; row--) {
      substituteBack(row);
    }
  }

  /** As {@link Transmitter#transmit}. False, with nothing filled in, if the kernel must do it. */
  public boolean read(int place, double[] bitsPerHz, double[] power) {
    if (illConditioned[place]) {
      return false;
    }
    for (int station = 0; station < power.length; station++) {
      double sum = 0;
      for (int antenna = 0; antenna < bsAntennas; antenna++) {
        sum += antennaPower[station * bsAntennas + antenna][place];
      }
      power[station] = sum;
    }
    Arrays.fill(bitsPerHz, userAntennas * ZeroForcingKernel.scaleToBudget(power));
    return true;
  }

  private void orthogonalize(int row) {
    measurePower(matrix[row], wholePower);
    for (int earlier = 0; earlier < row; earlier++) {
      measureShare(row, earlier);
      subtract(matrix[row], matrix[earlier], shares[row][earlier]);
    }
    measurePower(matrix[row], inversePower[row]);
    invert(inversePower[row]);
  }

  private void substituteBack(int row) {
    for (Entry entry : matrix[row]) {
      scale(entry.re, entry.im, inversePower[row], slots);
    }
    for (int later = row + 1; later < matrix.length; later++) {
      conjugate(shares[later][row].im, slots);
      subtract(matrix[row], matrix[later], shares[later][row]);
    }
    for (int column = 0; column < antennaPower.length; column++) {
      addPower(antennaPower[column], matrix[row][column].re, matrix[row][column].im, slots);
    }
  }

  private void measurePower(Entry[] row, double[] into) {
    Arrays.fill(into, 0);
    for (Entry entry : row) {
      addPower(into, entry.re, entry.im, slots);
    }
  }

  private void measureShare(int row, int earlier) {
    Entry share = shares[row][earlier];
    Arrays.fill(share.re, 0);
    Arrays.fill(share.im, 0);
    for (int column = 0; column < antennaPower.length; column++) {
      addProduct(share, matrix[row][column], matrix[earlier][column], slots);
    }
    scale(share.re, share.im, inversePower[earlier], slots);
  }

  private void subtract(Entry[] row, Entry[] other, Entry factor) {
    for (int column = 0; column < row.length; column++) {
      subtractProduct(row[column], factor, other[column], slots);
    }
  }

  private void invert(double[] power) {
    for (int k = 0; k < slots; k++) {
      illConditioned[k] |= !(power[k] > ZeroForcingKernel.WELL_CONDITIONED * wholePower[k]);
      power[k] = 1 / power[k];
    }
  }

  /** Adds a times the conjugate of b. */
  private static void addProduct(Entry sum, Entry a, Entry b, int slots) {
    addProducts(sum.re, a.re, b.re, a.im, b.im, slots);
    addDifference(sum.im, a.im, b.re, a.re, b.im, slots);
  }

  private static void subtractProduct(Entry from, Entry a, Entry b, int slots) {
    addDifference(from.re, a.im, b.im, a.re, b.re, slots);
    subtractProducts(from.im, a.re, b.im, a.im, b.re, slots);
  }

  // The JIT compiler uses vector instructions only for a loop as plain as these.

  private static void addPower(double[] sum, double[] re, double[] im, int slots) {
    addProducts(sum, re, re, im, im, slots);
  }

  private static void addProducts(
      double[] sum, double[] a, double[] b, double[] c, double[] d, int slots) {
    for (int k = 0; k < slots; k++) {
      sum[k] += a[k] * b[k] + c[k] * d[k];
    }
  }

  private static void subtractProducts(
      double[] sum, double[] a, double[] b, double[] c, double[] d, int slots) {
    for (int k = 0; k < slots; k++) {
      sum[k] -= a[k] * b[k] + c[k] * d[k];
    }
  }

  private static void addDifference(
      double[] sum, double[] a, double[] b, double[] c, double[] d, int slots) {
    for (int k = 0; k < slots; k++) {
      sum[k] += a[k] * b[k] - c[k] * d[k];
    }
  }

  private static void scale(double[] re, double[] im, double[] factor, int slots) {
    multiply(re, factor, slots);
    multiply(im, factor, slots);
  }

  private static void multiply(double[] part, double[] factor, int slots) {
    for (int k = 0; k < slots; k++) {
      part[k] *= factor[k];
    }
  }

  private static void conjugate(double[] im, int slots) {
    for (int k = 0; k < slots; k++) {
      im[k] = -im[k];
    }
  }

  private static Entry[] entries(int count, int slots) {
    Entry[] entries = new Entry[count];
    Arrays.setAll(entries, place -> new Entry(slots));
    return entries;
  }
}
