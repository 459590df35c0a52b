package org.phycache.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.model.Request;
import org.phycache.plugin.placement.Swap;

/** Two cells: users 0 and 1 are in the first, and user 2 in the second. */
class ManyUsersTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private static NetworkBuilder network() {
    return TestNetwork.builder(KIT)
        .cells(2)
        .set("network.users-per-cell = [2, 1], scheme = none")
        .rates(0, 200);
  }

  @ParameterizedTest
  @CsvSource({"false, 40", "pit, 20"})
  void thePendingInterestTableSendsOneCopyForTwoRequests(String collapse, int chunks) {
    try (TestNetwork network = network().set("backhaul.collapse = " + collapse).start()) {
      TestProbe<Packet> link = network.tap(Place.link(0), Place.bs(0));
      network.request(0, 7).request(1, 7).advanceFrames(4);
      assertThat(network.deliveries()).hasSize(40);
      assertThat(link.receiveSeveralMessages(40).stream().map(Packet::slot).distinct())
          .hasSize(chunks);
      assertThat(network.userVips(1, 7)).isZero();
    }
  }

  @Test
  void aRequestMayNameARangeOfChunks() {
    try (TestNetwork network = network().start()) {
      network.request(2, new Request(0, 7, 18, 5)).advanceFrames(1);
      assertThat(network.deliveries()).extracting(Delivered::chunk).containsExactly(18, 19);
      assertThat(network.cellOf(2)).isEqualTo(1);
    }
  }

  @Test
  void aUserThatCrashesLosesItsPendingChunksAsFailed() {
    try (TestNetwork network =
        network()
            .set("backhaul.rate = 1 Mbps")
            .fault("kind = user-crash, users = [1], at = 500 ms, for = 500 ms")
            .start()) {
      network.request(1, 7).request(2, 7).advanceFrames(20);
      assertThat(network.failed()).isEqualTo(19);
      assertThat(network.deliveries()).hasSize(21);
    }
  }

  @Test
  void aTestMayPlaceAsACallerDoes() {
    try (TestNetwork network = network().set("control.placement = external").start()) {
      network.place(1, Swap.admit(7)).advanceFrames(2);

      assertThat(network.cache(1)).containsExactly(7);
      assertThat(network.observe().cells().get(1).cache()).containsExactly(7);
      assertThatThrownBy(() -> network.advanceSlots(1).place(0, Swap.admit(7)))
          .hasMessageContaining("frame starts only");
    }
  }
}
