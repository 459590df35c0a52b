package org.phycache.common.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.packet.Part;

/**
 * Where the network's {@link MainDelay} arises.
 *
 * @param lost how many requests failed or are stranded
 * @param cells for {@link Part#COPIES}, those that the others waited for
 */
public record Bottleneck(MainDelay mainDelay, long lost, Worst cells, Worst users) {
  /**
   * Where most of it arises, worst first.
   *
   * @param share of the part's time, that which these account for
   */
  public record Worst(List<Integer> ids, double share) {
    private static final int MOST = 20;

    /** The fewest that have more than half, and any other with half as much as the worst. */
    static Worst of(double[] amounts) {
      double total = Arrays.stream(amounts).sum();
      List<Integer> ids = new ArrayList<>();
      double sum = 0;
      for (int id :
          IntStream.range(0, amounts.length)
              .filter(id -> amounts[id] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(id -> -amounts[id]))
              .limit(MOST)
              .toList()) {
        if (sum <= total / 2 || amounts[id] >= amounts[ids.get(0)] / 2) {
          ids.add(id);
          sum += amounts[id];
        }
      }
      return new Worst(List.copyOf(ids), total == 0 ? 0 : sum / total);
    }
  }
}
