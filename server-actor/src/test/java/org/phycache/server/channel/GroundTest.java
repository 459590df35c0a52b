package org.phycache.server.channel;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.Scenario;
import org.phycache.server.mobility.Mobilities;
import org.phycache.server.mobility.Mobility;

class GroundTest {
  private static final String FAR_APART = "stations = [[0 m, 0 m], [3 km, 0 m]]";

  private static Scenario scenario(String network) {
    return Scenario.parse("network { " + network + " }");
  }

  private static Layout layout(String network) {
    return Layout.of(scenario(network), 0);
  }

  /** Of the users of cell 0, from its station. */
  private static DoubleSummaryStatistics distances(String network) {
    Layout layout = layout(network + ", users-per-cell = 500");
    return IntStream.range(0, 500)
        .mapToDouble(user -> layout.distance(user, 0))
        .summaryStatistics();
  }

  /** The closest sites are centimetres apart, and some share a position. */
  @Property(seed = "1", tries = 60)
  void aRandomUserIsNearestToItsOwnSite(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int digits, @ForAll boolean sectors) {
    Random random = new Random(seed);
    double step = Math.pow(10, digits) / 20;
    String stations =
        Stream.generate(
                () -> "[" + step * random.nextInt(20) + " m, " + step * random.nextInt(20) + " m]")
            .limit(12)
            .collect(joining(", ", "stations = [", "]"));
    Layout layout = layout(stations + ", users-per-cell = 4, sectors = " + (sectors ? 3 : 1));

    for (int user = 0; user < layout.users().size(); user++) {
      Point site = layout.stations().get(user / 4);
      Point place = layout.users().get(user);
      double gap =
          layout.stations().stream()
              .mapToDouble(site::distanceTo)
              .filter(metres -> metres > 0)
              .min()
              .orElseThrow();
      assertThat(layout.stations())
          .allMatch(other -> place.distanceTo(other) >= place.distanceTo(site));
      if (gap >= 20) {
        assertThat(place.distanceTo(site)).isBetween(10.0, gap);
      }
    }
  }

  /** The ground is a disc less a segment, and holds all of the disc of half its radius. */
  @Test
  void usersAreUniformOverAllOfTheirGround() {
    Layout layout = layout(FAR_APART + ", users-per-cell = [4000, 0]");

    assertThat(
            IntStream.range(0, 4000).filter(user -> layout.distance(user, 0) < 1500).count()
                / 4000.0)
        .isCloseTo(Math.PI / 4 / (2 * Math.PI / 3 + Math.sqrt(3) / 4), within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[0 m, 0 m]", "[0 m, 0 m], [0 m, 0 m]"})
  void aLoneSiteHasAHexagon(String stations) {
    assertThat(layout("stations = [" + stations + "]").users().get(0))
        .isEqualTo(layout("cells = 1").users().get(0));
  }

  @Test
  void aSiteWithinTheLeastDistanceDoesNotLimitTheReach() {
    DoubleSummaryStatistics metres =
        distances("stations = [[0 m, 0 m], [3 m, 0 m], [1 km, 0 m]], min-user-distance = 35 m");

    assertThat(metres.getMin()).isGreaterThanOrEqualTo(35);
    assertThat(metres.getMax()).isBetween(950.0, 1000.0);
  }

  @Test
  void theLeastDistanceAndTheOffsetAreHeldAgainstTheRealSpacing() {
    assertThat(distances(FAR_APART + ", min-user-distance = 1 km").getMin())
        .isBetween(1000.0, 1050.0);
    assertThat(distances(FAR_APART + ", user-offset = 1 km").getMax()).isEqualTo(1000);
    assertThatThrownBy(() -> layout(FAR_APART + ", min-user-distance = 2 km"))
        .hasMessageContaining("half of the 3,000 m between sites");
    assertThatThrownBy(() -> layout("stations = [[0 m, 0 m], [50 m, 0 m]], user-offset = 60 m"))
        .hasMessageContaining("users of cell 0 nearer to another site");
  }

  @ParameterizedTest
  @ValueSource(strings = {"random-waypoint", "straight"})
  void movingUsersRangeAsFarAsTheSitesAreApart(String model) {
    Scenario scenario =
        scenario(
            FAR_APART
                + ", user-offset = 50 m, mobility { speed = 100 km/h, model = "
                + model
                + " }");
    List<Mobility.Track> tracks = Mobilities.tracks(scenario, Layout.of(scenario, 0), List.of());

    assertThat(
            tracks.stream()
                .flatMap(track -> IntStream.range(0, 3000).mapToObj(track::at))
                .mapToDouble(place -> Math.abs(place.y()))
                .max()
                .orElseThrow())
        .isBetween(1000.0, 3000.0);
  }
}
