package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;

/**
 * The delays in each phase of one {@link FaultWindow}: of all users, and of those that the fault
 * does not name.
 */
final class FaultDelays implements Mergeable {
  private static final int OTHERS = 6;

  /**
   * For each phase its chunks and their delays, and from {@link #OTHERS} on the same for the
   * others.
   */
  private final long[] sums = new long[2 * OTHERS];

  void add(int phase, boolean struck, long chunks, long slots) {
    for (int at = 2 * phase;
        phase != FaultWindow.OUTSIDE && at < (struck ? OTHERS : sums.length);
        at += OTHERS) {
      sums[at] += chunks;
      sums[at + 1] += slots;
    }
  }

  FaultOutcome.Phases ofAll(Timing time) {
    return new FaultOutcome.Phases(mean(0, time), mean(2, time), mean(4, time));
  }

  FaultOutcome.Phases ofOthers(Timing time) {
    return new FaultOutcome.Phases(
        mean(OTHERS, time), mean(OTHERS + 2, time), mean(OTHERS + 4, time));
  }

  @Override
  public void listInto(LongList out) {
    out.addElements(out.size(), sums);
  }

  @Override
  public void add(LongIterator listed) {
    Arrays.setAll(sums, place -> sums[place] + listed.nextLong());
  }

  private @Nullable Double mean(int at, Timing time) {
    return sums[at] == 0 ? null : time.seconds((double) sums[at + 1] / (double) sums[at]);
  }
}
