package org.phycache.user.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.model.Request;

class MovingPopularityTest {
  /** Requests over 600 s, at about 100 per second. */
  private static List<Request> requests(String settings, int user) {
    return new Workloads(
            RunPlan.of(
                Scenario.parse("library { object-size = 16 kB, chunk-size = 16 kB }\n" + settings)))
        .create(user)
        .requests(0, 300_000);
  }

  private static Map<Integer, Long> counts(
      List<Request> requests, int fromSeconds, int untilSeconds) {
    return requests.stream()
        .filter(
            request -> request.slot() >= 500 * fromSeconds && request.slot() < 500 * untilSeconds)
        .collect(Collectors.groupingBy(Request::object, Collectors.counting()));
  }

  private static int favourite(Map<Integer, Long> counts) {
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  @Test
  void reRankingChangesTheFavouriteOnlyAtAPeriodsEnd() {
    List<Request> requests = requests("workload { model = re-ranking, skew = 1 }", 0);

    assertThat(favourite(counts(requests, 200, 300)))
        .isEqualTo(favourite(counts(requests, 300, 400)))
        .isNotEqualTo(favourite(counts(requests, 0, 200)));
    assertThat(counts(requests, 0, 600)).hasSize(100);
  }

  @Test
  void underShotNoiseNoObjectOutlivesItsLifetimeAndTheLoadIsHeld() {
    List<Request> requests = requests("workload.model = shot-noise", 0);

    assertThat(counts(requests, 100, 120).size()).isBetween(80, 140);
    assertThat(counts(requests, 0, 100).keySet())
        .doesNotContainAnyElementsOf(counts(requests, 300, 600).keySet());
    assertThat(requests.size()).isCloseTo(62_109, withinPercentage(2));
  }

  @Test
  void usersShareShotsOnlyIfTheirPreferenceIsIdentical() {
    String identical = "workload { model = shot-noise, preference = identical }";

    assertThat(counts(requests("workload.model = shot-noise", 1), 0, 600).keySet())
        .doesNotContainAnyElementsOf(
            counts(requests("workload.model = shot-noise", 0), 0, 600).keySet());
    assertThat(counts(requests(identical, 1), 0, 600))
        .containsKey(favourite(counts(requests(identical, 0), 0, 600)));
  }

  @Test
  void aFlashCrowdAddsNewObjectsInItsWindowAndChangesNothingElse() {
    Map<Boolean, List<Request>> isNew =
        requests("workload.model = flash-crowd", 0).stream()
            .collect(Collectors.partitioningBy(request -> request.object() >= 1000));

    assertThat(isNew.get(false)).isEqualTo(requests("", 0));
    assertThat(counts(isNew.get(true), 0, 500)).isEmpty();
    assertThat(isNew.get(true).size()).isCloseTo(7812, withinPercentage(4));
  }
}
