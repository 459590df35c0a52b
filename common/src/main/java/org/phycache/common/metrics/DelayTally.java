package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;

/** A distribution of delays. It keeps one count for each distinct value, and so stays small. */
public final class DelayTally implements Mergeable {
  /** A bin ends this factor above its start, so that there are at most 80 to a decade. */
  private static final double BIN_RATIO = 1.03;

  /** With so many, quantiles are exact up to 32,767 slots, and within 0.01 % above. */
  private static final int DIGITS = 4;

  /** Only asked which values count as one. */
  private static final Histogram ROUNDING = new Histogram(DIGITS);

  private final Int2LongOpenHashMap counts = new Int2LongOpenHashMap(2);
  private long count;
  private long sum;
  private int max;

  public void add(int delaySlots) {
    add(delaySlots, 1);
  }

  void add(int delaySlots, long times) {
    counts.addTo(
        delaySlots < 1 << 15 ? delaySlots : (int) ROUNDING.highestEquivalentValue(delaySlots),
        times);
    count += times;
    sum += times * delaySlots;
    max = Math.max(max, delaySlots);
  }

  long count() {
    return count;
  }

  long sum() {
    return sum;
  }

  int max() {
    return max;
  }

  static DelayTally of(DelayTally... parts) {
    DelayTally all = new DelayTally();
    Stream.of(parts).forEach(all::add);
    return all;
  }

  public void add(DelayTally other) {
    sum += other.sum;
    max = Math.max(max, other.max);
    count += other.count;
    other
        .counts
        .int2LongEntrySet()
        .fastForEach(entry -> counts.addTo(entry.getIntKey(), entry.getLongValue()));
  }

  @Override
  public void listInto(LongList out) {
    out.add(sum);
    out.add(max);
    out.add(counts.size());
    for (Int2LongMap.Entry entry : Int2LongMaps.fastIterable(counts)) {
      out.add(entry.getIntKey());
      out.add(entry.getLongValue());
    }
  }

  @Override
  public void add(LongIterator listed) {
    sum += listed.nextLong();
    max = Math.max(max, (int) listed.nextLong());
    for (long left = listed.nextLong(); left > 0; left--) {
      int value = (int) listed.nextLong();
      long times = listed.nextLong();
      counts.addTo(value, times);
      count += times;
    }
  }

  public @Nullable Delays delays(Timing time) {
    if (count == 0) {
      return null;
    }
    int[] values = counts.keySet().toIntArray();
    Arrays.sort(values);
    return new Delays(
        time.seconds((double) sum / count),
        time.seconds(percentile(values, 50)),
        time.seconds(percentile(values, 95)),
        time.seconds(percentile(values, 99)),
        time.seconds(max));
  }

  List<DelayBin> bins(Timing time) {
    Histogram slots = new Histogram(DIGITS);
    counts.forEach((value, chunks) -> slots.recordValueWithCount(value, chunks));
    List<DelayBin> bins = new ArrayList<>();
    long left = count;
    long binEnd = -1;
    for (HistogramIterationValue value : slots.recordedValues()) {
      if (value.getValueIteratedTo() > binEnd) {
        long from = slots.lowestEquivalentValue(value.getValueIteratedTo());
        binEnd = slots.highestEquivalentValue((long) (from * BIN_RATIO));
        long chunks = slots.getCountBetweenValues(from, binEnd);
        bins.add(new DelayBin(time.seconds((double) from), chunks, (double) left / count));
        left -= chunks;
      }
    }
    return bins;
  }

  private int percentile(int[] values, int percent) {
    long left = (count * percent + 99) / 100;
    int place = 0;
    while ((left -= counts.get(values[place])) > 0) {
      place++;
    }
    return Math.min(max, values[place]);
  }
}
