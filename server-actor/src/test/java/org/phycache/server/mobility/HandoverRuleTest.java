package org.phycache.server.mobility;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HandoverRuleTest {
  @Test
  void aLapseResetsTheTimeToTrigger() {
    HandoverRule rule = new HandoverRule(3, 2);
    Int2IntMap timers = new Int2IntOpenHashMap();
    double[] leads = {4, 4, 3, 4, 4, 4};
    assertThat(
            IntStream.range(0, leads.length)
                .map(
                    slot ->
                        rule.choose(slot, 0, IntList.of(0, 1), cell -> cell * leads[slot], timers)))
        .containsExactly(0, 0, 0, 0, 0, 1);
  }
}
