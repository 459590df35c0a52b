package org.phycache.deploy.measure;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.packet.Receipt;

/**
 * How delay is spread over the users that got anything, each counted by its mean.
 *
 * @param worstSeconds the mean over the worst 5 % of them
 * @param jainIndex 1 if all have one delay, and 1 / n if one of n has all of it
 */
public record Fairness(double medianSeconds, double worstSeconds, double jainIndex) {
  public static Optional<Fairness> of(DoubleStream meanDelays) {
    double[] sorted = meanDelays.sorted().toArray();
    int users = sorted.length;
    double sum = DoubleStream.of(sorted).sum();
    double squares = DoubleStream.of(sorted).map(delay -> delay * delay).sum();
    return users == 0
        ? Optional.empty()
        : Optional.of(
            new Fairness(
                sorted[(users - 1) / 2],
                Arrays.stream(sorted, users - (users + 19) / 20, users).average().orElseThrow(),
                squares == 0 ? 1 : Math.min(1, sum * sum / (users * squares))));
  }

  static Collector collector(RunPlan plan) {
    long[] slots = new long[plan.topology().users()];
    long[] chunks = new long[slots.length];
    return new Collector() {
      @Override
      public void onStep(StepReports reports) {
        reports
            .users()
            .forEach(user -> user.receipts().forEach(receipt -> add(user.user(), receipt)));
      }

      private void add(int user, Receipt receipt) {
        if (receipt.requestSlot() >= plan.warmUpSlots()) {
          slots[user] += receipt.delaySlots();
          chunks[user] += receipt.chunks();
        }
      }

      @Override
      public void report(Sink figures) {
        Optional<Fairness> spread =
            of(
                IntStream.range(0, slots.length)
                    .filter(user -> chunks[user] > 0)
                    .mapToDouble(
                        user ->
                            plan.scenario().time().seconds((double) slots[user] / chunks[user])));
        figures.put("user_delay_s.median", spread.map(Fairness::medianSeconds).orElse(null));
        figures.put(
            "user_delay_s.worst_5_percent", spread.map(Fairness::worstSeconds).orElse(null));
        figures.put("jain_index", spread.map(Fairness::jainIndex).orElse(null));
      }
    };
  }
}
