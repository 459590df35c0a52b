package org.phycache.server.vip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeapTest {
  @Test
  void itKeepsTheOrderOfASortWhateverMovesOrLeaves() {
    SplittableRandom random = new SplittableRandom(1);
    Heap<Integer> heap = new Heap<>();
    List<Heap.Handle<Integer>> members =
        IntStream.range(0, 40).mapToObj(id -> new Heap.Handle<>(id, id)).toList();
    Map<Integer, Integer> keys = new TreeMap<>();
    for (int step = 0; step < 5000; step++) {
      int id = random.nextInt(members.size());
      if (random.nextInt(3) == 0) {
        keys.remove(id);
        members.get(id).leave();
      } else {
        keys.put(id, random.nextInt(20));
        members.get(id).moveTo(heap, keys.get(id));
      }
      assertThat(heap.first(each -> true))
          .isEqualTo(
              keys.keySet().stream()
                  .sorted(Comparator.comparing(each -> -keys.get(each)))
                  .toList());
    }
  }
}
