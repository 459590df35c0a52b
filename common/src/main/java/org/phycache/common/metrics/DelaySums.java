package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;

/** Chunks and their delays, summed in a fixed number of groups. */
class DelaySums implements Mergeable {
  /** For each group its chunks, and then their delays in slots. */
  private final long[] sums;

  DelaySums(int groups) {
    sums = new long[2 * groups];
  }

  final void addTo(int group, long chunks, long slots) {
    sums[2 * group] += chunks;
    sums[2 * group + 1] += slots;
  }

  final long chunks(int group) {
    return sums[2 * group];
  }

  final @Nullable Double meanSeconds(int group, Timing time) {
    return chunks(group) == 0
        ? null
        : time.seconds((double) sums[2 * group + 1] / (double) chunks(group));
  }

  @Override
  public final void listInto(LongList out) {
    out.addElements(out.size(), sums);
  }

  @Override
  public final void add(LongIterator listed) {
    Arrays.setAll(sums, place -> sums[place] + listed.nextLong());
  }
}
