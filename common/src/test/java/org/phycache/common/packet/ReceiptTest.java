package org.phycache.common.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.phycache.model.Mode;

class ReceiptTest {
  private static Delivery delivery(Mode mode, int requestSlot, int slot) {
    return new Delivery(new Chunk(0, slot, 0, 0, 0, 100), mode, requestSlot, slot, false);
  }

  @Test
  void neighboursFromOneSlotShareAReceipt() {
    assertThat(
            Receipt.of(
                List.of(
                    delivery(Mode.COMP, 1, 5),
                    delivery(Mode.COORDINATED, 1, 8),
                    delivery(Mode.COMP, 3, 9))))
        .containsExactly(new Receipt(1, 2, 1, 200, 11, 7), new Receipt(3, 1, 1, 100, 6, 6));
  }
}
