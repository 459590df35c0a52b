package org.phycache.deploy.measure;

/**
 * The sum of a value that seldom changes, times whole weights. It rounds alike however the weights
 * are split into steps.
 */
final class SteadySum {
  private double before;
  private double value;
  private long weight;

  void add(double present, long more) {
    if (present != value) {
      before = total();
      value = present;
      weight = 0;
    }
    weight += more;
  }

  double total() {
    return before + value * (double) weight;
  }
}
