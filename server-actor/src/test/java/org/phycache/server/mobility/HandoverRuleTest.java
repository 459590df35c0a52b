package org.phycache.server.mobility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HandoverRuleTest {
  @Test
  void aLapseResetsTheTimeToTrigger() {
    HandoverRule rule = new HandoverRule(3, 2);
    int[] timers = {HandoverRule.NOT_LEADING, HandoverRule.NOT_LEADING};
    double[] leads = {4, 4, 3, 4, 4, 4};
    assertThat(
            IntStream.range(0, leads.length)
                .map(slot -> rule.choose(slot, 0, new double[] {0, leads[slot]}, timers)))
        .containsExactly(0, 0, 0, 0, 0, 1);
  }
}
