package org.phycache.server.precoder;

import java.util.Arrays;

/**
 * Maximises sum_s w_s log(1 + p_s) subject to sum_s cost[n][s] p_s <= 1 at every base station n.
 *
 * <p>At prices lambda, the best powers are p_s = (w_s / sum_n lambda_n cost[n][s] - 1)^+. Each
 * round raises the price of an overloaded station and lowers the others'. The result is scaled to
 * the budgets, so it is always feasible.
 */
final class PowerAllocation {
  private static final int MAX_ROUNDS = 2000;

  /** Rounds stop once the duality gap is below this, in nats per unit of weight. */
  private static final double GAP = 1e-3;

  private PowerAllocation() {}

  static double[] solve(double[][] cost, double[] weights) {
    double totalWeight = 0;
    for (double weight : weights) {
      totalWeight += weight;
    }
    double[] prices = new double[cost.length];
    Arrays.fill(prices, totalWeight / cost.length);
    double[] powers = new double[weights.length];
    double[] loads = new double[cost.length];
    for (int round = 1; ; round++) {
      bestPowers(cost, weights, prices, powers);
      double worst = 0;
      double spent = 0;
      double budget = 0;
      for (int station = 0; station < cost.length; station++) {
        // Counting the noise floor of the streams in use damps the step where the SNR is low.
        double load = 0;
        double floor = 0;
        for (int stream = 0; stream < powers.length; stream++) {
          load += cost[station][stream] * powers[stream];
          floor += powers[stream] > 0 ? cost[station][stream] : 0;
        }
        loads[station] = Math.max(0.1, (load + floor) / (1 + floor));
        worst = Math.max(worst, load);
        spent += prices[station] * load;
        budget += prices[station];
      }
      if (round == MAX_ROUNDS
          || (worst > 0 && budget - spent / worst <= GAP * Math.min(budget, totalWeight))) {
        double scale = worst > 0 ? 1 / worst : 0;
        Arrays.setAll(powers, stream -> powers[stream] * scale);
        return powers;
      }
      Arrays.setAll(prices, station -> prices[station] * loads[station]);
    }
  }

  private static void bestPowers(
      double[][] cost, double[] weights, double[] prices, double[] powers) {
    for (int stream = 0; stream < powers.length; stream++) {
      double price = 0;
      for (int station = 0; station < cost.length; station++) {
        price += prices[station] * cost[station][stream];
      }
      powers[stream] = Math.max(0, weights[stream] / price - 1);
    }
  }
}
