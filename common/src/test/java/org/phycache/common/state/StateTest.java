package org.phycache.common.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.random.RandomStream;

@SuppressWarnings(
    "UnusedVariable") // The fields are there to be saved, which reads them by reflection.
class StateTest {
  private static final class Link {
    private Link next;
    private long value;
  }

  private record Pair(int number, List<Link> links) {}

  private static final class Node {
    private final List<Link> links = new ArrayList<>();
    private final Supplier<Integer> count = links::size;
    private final Map<Long, Pair> pairs = new TreeMap<>();
    private final Int2LongMap sums = new Int2LongOpenHashMap();
    private final UniformRandomProvider random = RandomStream.FAULT.open(1, 2);
    private final transient StringBuilder wiring = new StringBuilder();
    private List<Integer> lent;
    private Object other;

    Node(List<Integer> lent) {
      this.lent = lent;
    }

    void live(int steps) {
      for (int step = 0; step < steps; step++) {
        Link link = new Link();
        link.value = random.nextLong();
        link.next = links.isEmpty() ? null : links.get(0);
        if (links.size() > 5) {
          links.clear();
        }
        links.add(0, link);
        pairs.put(link.value % 7, new Pair(step, links));
        sums.merge(random.nextInt(50), link.value, Long::sum);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 77, 50_000})
  void aRestoredNodeLivesOnAsTheOldOne(int steps) {
    List<Integer> plans = new ArrayList<>(List.of(1));
    Node old = new Node(plans);
    old.live(steps);
    old.lent = new ArrayList<>(List.of(2));
    old.wiring.append("old");
    Node fresh = new Node(plans);
    StateReader.restore(StateWriter.write(old), fresh);
    old.live(9);
    fresh.live(9);
    assertThat(StateWriter.write(fresh)).isEqualTo(StateWriter.write(old));
    assertThat(fresh.count.get()).isEqualTo(old.links.size());
    assertThat(fresh.pairs.values()).allMatch(pair -> pair.links() == fresh.links);
    assertThat(fresh.wiring).isEmpty();
    assertThat(plans).containsExactly(1);
  }

  @Test
  void aHiddenStateIsNamed() {
    Node node = new Node(List.of());
    node.other = new SplittableRandom(1);
    assertThatThrownBy(() -> StateWriter.write(node))
        .isInstanceOf(Unsaveable.class)
        .hasMessageContaining("SplittableRandom")
        .hasMessageContaining("Node.other");
  }

  @ParameterizedTest
  @ValueSource(strings = {"java.lang.ProcessBuilder", "[Ljava.io.File;", "~deploy.cli.Main"})
  void noOtherClassIsLoaded(String name) {
    assertThatThrownBy(() -> Shape.named(name)).hasMessageContaining("not registered");
  }
}
