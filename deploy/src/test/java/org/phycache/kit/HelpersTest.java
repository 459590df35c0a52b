package org.phycache.kit;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.plugin.placement.Swap;

/** Three cells under serving sets. Cells 0 and 1 hold object 7, and user 0 asks for it. */
class HelpersTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private static TestNetwork start(String settings) {
    TestNetwork network =
        TestNetwork.builder(KIT)
            .cells(3)
            .set("control { modes = sets, placement = external }")
            .set(settings)
            .rates(8, 4)
            .start();
    return network.place(0, Swap.admit(7)).place(1, Swap.admit(7)).advanceFrames(2);
  }

  @Test
  void aStationThatHoldsTheObjectSendsItsShareWithoutUsingItsLink() {
    try (TestNetwork network = start("")) {
      TestProbe<Packet> helper = network.tap(Place.bs(1), Place.user(0));
      TestProbe<Packet> link = network.tap(Place.link(1), Place.bs(1));
      TestProbe<Packet> bystander = network.tap(Place.bs(2), Place.user(0));

      network.request(0, 7).advanceFrames(3);

      assertThat(network.deliveries()).hasSize(20).allMatch(Delivered::comp);
      assertThat(helper.receiveSeveralMessages(20))
          .extracting(Packet::slot)
          .isEqualTo(network.deliveries().stream().map(Delivered::slot).toList());
      link.expectNoMessage(Duration.ZERO);
      bystander.expectNoMessage(Duration.ZERO);
      assertThat(network.compBuffer(1, 0)).isZero();
    }
  }

  @Test
  void spareBackhaulLetsAStationHelpWithWhatItDoesNotHold() {
    try (TestNetwork network = start("radio.serving-set.spare-backhaul = true")) {
      TestProbe<Packet> helper = network.tap(Place.bs(2), Place.user(0));

      network.request(0, 7).advanceFrames(3);

      assertThat(helper.receiveSeveralMessages(20))
          .extracting(Packet::chunk)
          .doesNotHaveDuplicates();
      assertThat(network.compBuffer(2, 0)).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bs-crash", "partition"})
  void aHelperThatFallsSilentOnlyLowersTheRate(String kind) {
    try (TestNetwork network =
        start("faults = [{ kind = " + kind + ", cells = [1], at = 1.5 s, for = 3 s }]")) {
      network.request(0, 7).advanceFrames(1);
      assertThat(network.compBuffer(1, 0)).isPositive();
      network.advanceFrames(3);

      assertThat(network.deliveries())
          .hasSize(20)
          .extracting(Delivered::comp)
          .startsWith(true)
          .endsWith(false);
      assertThat(network.retransmitted()).isZero();
      assertThat(network.advanceFrames(5).compBuffer(1, 0)).isZero();
    }
  }
}
