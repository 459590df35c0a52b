package org.phycache.common.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Puts a step's packets in order of time, and keeps their order within a slot. It counts them by
 * slot, since compiling the JDK's sort for several kinds of packet costs a short run dearly.
 */
public final class BySlot {
  /** Counting pays unless there are many more slots than packets. */
  private static final int MOST_SLOTS_PER_PACKET = 256;

  private BySlot() {}

  /** It may reorder and return {@code packets} itself. */
  public static <T> List<T> sorted(List<T> packets, ToIntFunction<T> slotOf) {
    int[] slots = new int[packets.size()];
    int first = Integer.MAX_VALUE;
    int last = 0;
    boolean inOrder = true;
    for (int place = 0; place < slots.length; place++) {
      slots[place] = slotOf.applyAsInt(packets.get(place));
      inOrder &= slots[place] >= last;
      first = Math.min(first, slots[place]);
      last = Math.max(last, slots[place]);
    }
    if (inOrder) {
      return packets;
    }
    if ((last - first) / MOST_SLOTS_PER_PACKET > slots.length) {
      packets.sort(Comparator.comparingInt(slotOf));
      return packets;
    }
    return dealt(packets, slots, first, starts(slots, first, last));
  }

  /** For each slot, how many packets come before it. */
  private static int[] starts(int[] slots, int first, int last) {
    int[] starts = new int[last - first + 2];
    for (int slot : slots) {
      starts[slot - first + 1]++;
    }
    for (int at = 1; at < starts.length; at++) {
      starts[at] += starts[at - 1];
    }
    return starts;
  }

  private static <T> List<T> dealt(List<T> packets, int[] slots, int first, int[] starts) {
    List<T> sorted = new ArrayList<>(packets);
    for (int place = 0; place < slots.length; place++) {
      sorted.set(starts[slots[place] - first]++, packets.get(place));
    }
    return sorted;
  }
}
