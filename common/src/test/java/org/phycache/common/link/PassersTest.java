package org.phycache.common.link;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.phycache.common.config.Outlook;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.PlacementData;

/** Objects have two chunks. */
class PassersTest {
  private final Passers passers =
      new Passers(new Outlook(RunPlan.of(Scenario.parse("library.chunk-size = 500 kB"))));

  private void pass(int object, int index, int slot) {
    passers.add(new PlacementData(object, index, 1, slot));
  }

  @Test
  void anObjectIsAtHandInTheFrameInWhichItsLastMissingChunkCame() {
    pass(1, 1, 0);
    pass(2, 0, 1);
    pass(3, 0, 2);
    passers.endFrame();
    pass(3, 1, 300);
    pass(2, 0, 301);
    pass(1, 0, 302);

    assertThat(passers.atHand()).containsExactly(3, 1);
    passers.endFrame();
    assertThat(passers.atHand()).isEmpty();
  }

  @Test
  void aPartIsNotKeptForEver() {
    pass(1, 0, 0);
    pass(1, 1, 31_000);

    assertThat(passers.atHand()).isEmpty();
  }
}
