package org.phycache.common.packet;

import java.util.ArrayList;
import java.util.List;
import org.phycache.model.Mode;

/**
 * Sums over chunks that one user asked for in one slot, and got in one step.
 *
 * @param delaySlots added up over the chunks
 */
public record Receipt(
    int requestSlot, int chunks, int compChunks, long bits, long delaySlots, int longestSlots) {

  /** Deliveries that follow each other share one if they were asked for in the same slot. */
  public static List<Receipt> of(List<Delivery> deliveries) {
    List<Receipt> receipts = new ArrayList<>();
    for (int first = 0; first < deliveries.size(); ) {
      Receipt receipt = startingAt(deliveries, first);
      receipts.add(receipt);
      first += receipt.chunks;
    }
    return receipts;
  }

  private static Receipt startingAt(List<Delivery> deliveries, int first) {
    int requestSlot = deliveries.get(first).requestSlot();
    int comp = 0;
    long bits = 0;
    long slots = 0;
    int longest = 0;
    int end = first;
    for (; end < deliveries.size() && deliveries.get(end).requestSlot() == requestSlot; end++) {
      Delivery delivery = deliveries.get(end);
      comp += delivery.mode() == Mode.COMP ? 1 : 0;
      bits += delivery.chunk().bits();
      slots += delivery.delaySlots();
      longest = Math.max(longest, delivery.delaySlots());
    }
    return new Receipt(requestSlot, end - first, comp, bits, slots, longest);
  }
}
