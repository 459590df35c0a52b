package org.phycache.user.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.model.Request;
import org.phycache.plugin.workload.Workload;

class ZipfWorkloadTest {
  private static final int SLOTS = 10_000_000;

  private static List<Request> requests(String settings, int user) {
    return new Workloads(RunPlan.of(Scenario.parse(settings))).create(user).requests(0, SLOTS);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.01", "0.5, 0.05379", "1, 0.19278"})
  void theLoadAndTheFavouritesShareAreAsConfigured(String skew, double share) {
    List<Request> requests =
        requests("workload { preference = identical, skew = " + skew + " }", 0);

    // 20,000 s at 13.25 Mbps, in objects of 8 Mbit.
    assertThat(requests.size()).isCloseTo(33_125, withinPercentage(2));
    assertThat(requests.stream().filter(request -> request.object() == 0).count() / 33_125.0)
        .isCloseTo(share, within(4 * Math.sqrt(share / 33_125)));
  }

  @Test
  void eachUserHasAHundredObjectsOfItsOwn() {
    Set<Integer> first = requests("", 0).stream().map(Request::object).collect(Collectors.toSet());
    Set<Integer> second = requests("", 1).stream().map(Request::object).collect(Collectors.toSet());

    assertThat(first).hasSize(100).isNotEqualTo(second);
  }

  @Test
  void aRateOfZeroAsksForNothing() {
    assertThat(requests("workload.rate = 0 Mbps", 0)).isEmpty();
  }

  @Test
  void requestsDependOnNeitherCachesNorSteps() {
    Workload stepped = new Workloads(RunPlan.of(Scenario.parse("cache.size = 5"))).create(3);

    assertThat(
            IntStream.range(0, 1000)
                .mapToObj(step -> stepped.requests(10_000 * step, 10_000 * (step + 1)))
                .flatMap(List::stream))
        .isEqualTo(requests("", 3));
  }
}
