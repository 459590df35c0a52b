package org.phycache.server.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RankingTest {
  private record Entry(double score, long tieBreak, int object) {}

  @Property(seed = "1", tries = 100)
  void itListsWhatASortedListWould(@ForAll long seed) {
    Random random = new Random(seed);
    Ranking ranking = new Ranking();
    Map<Integer, Entry> model = new HashMap<>();
    for (int change = 0; change < 300; change++) {
      Entry entry = new Entry(random.nextInt(5), random.nextInt(3), random.nextInt(40));
      if (random.nextInt(3) > 0) {
        ranking.put(entry.object(), entry.score(), entry.tieBreak());
        model.put(entry.object(), entry);
      } else if (random.nextInt(20) > 0) {
        ranking.remove(entry.object());
        model.remove(entry.object());
      } else {
        List<Integer> rest = sorted(model).stream().skip(entry.object()).toList();
        assertThat(ranking.cutTo(entry.object())).isEqualTo(rest);
        rest.forEach(model::remove);
      }

      assertThat(ranking).containsExactlyElementsOf(sorted(model));
    }
  }

  private static List<Integer> sorted(Map<Integer, Entry> model) {
    return model.values().stream()
        .sorted(
            Comparator.comparingDouble(Entry::score)
                .thenComparingLong(Entry::tieBreak)
                .thenComparingInt(Entry::object))
        .map(Entry::object)
        .toList();
  }
}
