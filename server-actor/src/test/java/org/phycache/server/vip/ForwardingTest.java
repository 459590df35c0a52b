package org.phycache.server.vip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Topology;
import org.phycache.model.Mode;
import org.phycache.server.radio.RadioRates;
import org.phycache.server.radio.UserScheduler;

class ForwardingTest {
  private static final long[] NO_BACKHAUL = {0, 0};

  private final VipCounts counts = new VipCounts(Topology.onePerCell(2).clusterOf(0));

  /**
   * One slot in which CoMP offers 100 bits to each user, and the coordinated mode 150 to user 0.
   */
  private Mode run(String settings, long[] backhaul) {
    RadioRates offers =
        (slot, lineup) -> {
          lineup.bits()[0] = lineup.mode() == Mode.COMP ? 100 : 150;
          lineup.bits()[1] = lineup.mode() == Mode.COMP ? 100 : 0;
        };
    Scenario scenario = Scenario.parse("cache.read-rate = 15 kbps\n" + settings);
    return new Forwarding(
            scenario,
            counts,
            offers,
            UserScheduler.BY_WEIGHT,
            (slot, user, object, mode, bits) -> {})
        .run(0, backhaul, !settings.contains("single"))
        .mode();
  }

  @Test
  void compCopiesVipsToEveryStation() {
    counts.addAtUser(0, 5, 1000);
    counts.addAtUser(1, 6, 1000);

    assertThat(run("", NO_BACKHAUL)).isEqualTo(Mode.COMP);
    assertThat(counts.userBits(0, 5)).isEqualTo(900);
    assertThat(counts.stationBits(1, 5)).isEqualTo(100);
    assertThat(counts.totalBits()).isEqualTo(2200);
  }

  @Test
  void aTieBetweenModesGoesToComp() {
    counts.addAtUser(0, 5, 1000);
    counts.addAtUser(1, 6, 500);

    assertThat(run("", NO_BACKHAUL)).isEqualTo(Mode.COMP);
  }

  @Test
  void theSingleModeNeverUsesComp() {
    counts.addAtUser(1, 6, 1000);

    assertThat(run("control.modes = single", NO_BACKHAUL)).isEqualTo(Mode.COORDINATED);
    assertThat(counts.userBits(1, 6)).isEqualTo(1000);
  }

  @ParameterizedTest
  @CsvSource({"available, 40", "allocated, 150"})
  void theStationGainsWhatLeftOrWhatWasAllocated(String forward, long gained) {
    counts.addAtUser(0, 5, 40);

    run("control.forward = " + forward, NO_BACKHAUL);

    assertThat(counts.userBits(0, 5)).isZero();
    assertThat(counts.stationBits(0, 5)).isEqualTo(gained);
  }

  @ParameterizedTest
  @CsvSource({"0, 5", "1, 6"})
  void theBiasPrefersACachedObjectWhenTheBackhaulIsBusy(int bias, int served) {
    counts.addAtUser(0, 5, 1000);
    counts.addAtUser(0, 6, 900);
    counts.setUsable(0, 6, true);
    counts.addAtStation(0, 9, 200);

    run("control.backhaul-bias = " + bias, NO_BACKHAUL);

    assertThat(counts.backloggedObjects(0)).containsExactly(served, 9);
  }

  @Test
  void theBackhaulDrainsTheLargestCountAndTheCacheEveryUsableOne() {
    List.of(3, 2, 4).forEach(object -> counts.addAtStation(0, object, 100));
    counts.setUsable(0, 4, true);

    run("", new long[] {500, 0});

    assertThat(Stream.of(2, 3, 4).map(object -> counts.stationBits(0, object)))
        .containsExactly(0L, 100L, 70L);
  }

  @ParameterizedTest
  @CsvSource({"false, 70, 0", "true, 0, 20"})
  void fillPassesOnWhatASmallObjectLeaves(boolean fill, long third, long drained) {
    counts.addAtUser(0, 5, 80);
    counts.addAtUser(0, 6, 40);
    counts.addAtUser(0, 7, 70);
    counts.addAtStation(1, 8, 30);
    counts.addAtStation(1, 9, 25);
    run("control.fill = " + fill, new long[] {0, 50});
    assertThat(List.of(counts.userBits(0, 5), counts.userBits(0, 6), counts.userBits(0, 7)))
        .containsExactly(0L, 40L, third);
    assertThat(counts.stationBits(1, 9)).isEqualTo(25 - drained);
  }
}
