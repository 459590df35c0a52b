package org.phycache.deploy.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.Scenario;

class PastTest {
  private static final String CRASH = "{ kind = partition, at = 2 s, for = %s s }";

  private static Scenario with(String... faults) {
    return Scenario.parse("faults = [" + String.join(", ", faults) + "]");
  }

  @Test
  void runsPartWhereTheFirstFaultBeginsThatNotAllHave() {
    Scenario one = with(CRASH.formatted(1));
    Scenario two = with(CRASH.formatted(1), "{ kind = partition, at = 8 s }");

    assertThat(Past.firstDifference(List.of(one, one))).isEmpty();
    assertThat(Past.firstDifference(List.of(one, two))).hasValue(4000);
    assertThat(Past.firstDifference(List.of(one, two, with()))).hasValue(1000);
  }

  @Test
  void aFaultThatIsStillUnderWayMayGetAnotherEnd() {
    Scenario brief = with(CRASH.formatted(2));
    Scenario lasting = with(CRASH.formatted(9));

    assertThat(Past.before(brief, 1500).faultsUpTo(1500))
        .isEqualTo(Past.before(lasting, 1500).faultsUpTo(1500));
    assertThat(Past.before(brief, 2500).faultsUpTo(2500))
        .isNotEqualTo(Past.before(lasting, 2500).faultsUpTo(2500));
  }
}
