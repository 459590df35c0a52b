package org.phycache.deploy.study.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.study.search.LimitSearch;
import org.phycache.deploy.study.search.Margin;
import org.phycache.deploy.study.search.Scale;
import org.phycache.error.RunFailed;

/**
 * A bracket around the rate from which the backlog grows, found by a {@link LimitSearch}.
 *
 * @param low the highest rate that settled, in Mbps
 * @param high the lowest that grew
 */
record GrowthLimit(double low, double high, List<Trial> trials) {
  /** A backlog that keeps less than this share of the late requests is taken to be settling. */
  private static final double GROWING = 0.01;

  private static final double STRIDE = 1.08;
  private static final double PRECISION = 1.025;
  private static final int DIGITS = 7;

  /** One run, with its {@link LateGrowth}. */
  record Trial(double mbps, double growth, boolean grows) {
    static Trial at(double mbps, DoubleUnaryOperator growthAt) {
      double growth = growthAt.applyAsDouble(mbps);
      return new Trial(mbps, growth, growth > GROWING);
    }
  }

  /** The guess only says where to begin: both ends of the bracket are runs. */
  static GrowthLimit from(double guess, DoubleUnaryOperator growthAt) {
    List<Trial> trials = new ArrayList<>();
    for (double rate = guess / Math.sqrt(STRIDE);
        trials.stream().map(Trial::grows).distinct().count() < 2;
        rate *= trials.get(0).grows() ? 1 / STRIDE : STRIDE) {
      if (trials.size() == LimitSearch.MAX_TRIALS) {
        throw new RunFailed(
            Text.format(
                "%d runs only put the limit %s %.4g Mbps. Try a longer duration.",
                trials.size(),
                trials.get(0).grows() ? "below" : "above",
                trials.get(trials.size() - 1).mbps()));
      }
      trials.add(Trial.at(rate, growthAt));
    }
    DoubleSummaryStatistics ends =
        trials.stream().skip(trials.size() - 2).mapToDouble(Trial::mbps).summaryStatistics();
    Scale scale =
        new Scale(ends.getMin(), ends.getMax(), true, false, StrictMath.log(PRECISION), DIGITS);
    while (true) {
      LimitSearch search =
          new LimitSearch(
              scale,
              trials.stream()
                  .filter(trial -> scale.low() <= trial.mbps() && trial.mbps() <= scale.high())
                  .map(trial -> new LimitSearch.Trial(trial.mbps(), Margin.of(!trial.grows())))
                  .toList());
      if (search.next().isEmpty()) {
        return new GrowthLimit(
            requireNonNull(search.limit().low()), requireNonNull(search.limit().high()), trials);
      }
      trials.add(Trial.at(search.next().get(0), growthAt));
    }
  }
}
