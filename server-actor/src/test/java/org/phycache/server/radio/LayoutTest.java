package org.phycache.server.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.Scenario;

class LayoutTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 7, 19, 37, 61})
  void everyWrappedCellSeesTheSameDistances(int cells) {
    Layout layout =
        Layout.of(Scenario.parse("network { user-offset = 60 m, cells = " + cells + " }"));
    IntFunction<double[]> distances =
        user ->
            IntStream.range(0, cells)
                .mapToDouble(bs -> layout.distance(user, bs))
                .sorted()
                .toArray();

    assertThat(distances.apply(0)).startsWith(new double[] {60, 140}, within(1e-9));
    for (int user = 1; user < cells; user++) {
      assertThat(distances.apply(user)).containsExactly(distances.apply(0), within(1e-9));
    }
  }

  @Property(seed = "1")
  void aRandomUserIsInItsOwnHexagon(@ForAll long seed) {
    Layout layout = Layout.of(Scenario.parse("network.min-user-distance = 50 m, seed = " + seed));

    for (int user = 0; user < 7; user++) {
      for (int station = 0; station < 7; station++) {
        assertThat(layout.distance(user, user)).isBetween(50.0, layout.distance(user, station));
      }
    }
  }
}
