package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Part;

/**
 * The parts of requests' delays, summed for each length of delay, so that those of the slowest can
 * be had afterwards. Its size is bounded by the longest delay, not by the number of requests.
 */
final class PartsTally implements Mergeable {
  /** A delay of up to 32,767 slots then has a bin of its own. */
  private static final int EXACT_BITS = 15;

  /** Beyond so many cells or users, their delays share bins of 3 to 6 %, to bound the memory. */
  private static final int MOST_EXACT = 1000;

  private static final int COARSE_BITS = 5;

  private static final int SLOWEST_PERCENT = 5;
  private static final int PARTS = Part.ALL.size();

  /**
   * The slowest 5 %, rounded up to whole requests.
   *
   * @param slots by part, added up over the requests
   * @param leastDelay the shortest delay among them
   */
  record Slowest(long requests, DoubleList slots, int leastDelay) {
    static final Slowest NONE = new Slowest(0, DoubleList.of(new double[PARTS]), 0);
  }

  private final int bits;

  /** By the least delay of a bin: the slots in each part, and last the number of requests. */
  private final Int2ObjectMap<long[]> bins = new Int2ObjectOpenHashMap<>(2);

  private long requests;

  /** Delays that agree in so many leading bits share a bin. */
  PartsTally(int bits) {
    this.bits = bits;
  }

  /** For one of so many cells or users. */
  static PartsTally among(int count) {
    return new PartsTally(count <= MOST_EXACT ? EXACT_BITS : COARSE_BITS);
  }

  void add(Delivery last) {
    long[] sums = bins.computeIfAbsent(bin(last.delaySlots()), unused -> new long[PARTS + 1]);
    for (int part = 0; part < PARTS; part++) {
      sums[part] += last.slotsIn(Part.ALL.get(part));
    }
    sums[PARTS]++;
    requests++;
  }

  @Override
  public void listInto(LongList out) {
    out.add(bins.size());
    for (Int2ObjectMap.Entry<long[]> bin : Int2ObjectMaps.fastIterable(bins)) {
      out.add(bin.getIntKey());
      out.addElements(out.size(), bin.getValue());
    }
  }

  @Override
  public void add(LongIterator listed) {
    for (long left = listed.nextLong(); left > 0; left--) {
      long[] sums = bins.computeIfAbsent((int) listed.nextLong(), unused -> new long[PARTS + 1]);
      requests -= sums[PARTS];
      Arrays.setAll(sums, place -> sums[place] + listed.nextLong());
      requests += sums[PARTS];
    }
  }

  /** The bin in which the 5 % end counts pro rata. */
  Slowest slowest() {
    long wanted = (requests * SLOWEST_PERCENT + 99) / 100;
    int[] delays = bins.keySet().toIntArray();
    Arrays.sort(delays);
    double[] slots = new double[PARTS];
    int place = delays.length;
    for (long left = wanted; left > 0; ) {
      long[] sums = bins.get(delays[--place]);
      long taken = Math.min(left, sums[PARTS]);
      Arrays.setAll(
          slots, part -> slots[part] + (double) sums[part] * (double) taken / (double) sums[PARTS]);
      left -= taken;
    }
    return new Slowest(wanted, DoubleList.of(slots), wanted == 0 ? 0 : delays[place]);
  }

  /** What the requests with at least this delay spent in one part. */
  long slotsFrom(int leastDelay, Part part) {
    long slots = 0;
    for (Int2ObjectMap.Entry<long[]> bin : Int2ObjectMaps.fastIterable(bins)) {
      slots += bin.getIntKey() >= bin(leastDelay) ? bin.getValue()[Part.ALL.indexOf(part)] : 0;
    }
    return slots;
  }

  private int bin(int delay) {
    int dropped = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(delay) - bits);
    return delay >> dropped << dropped;
  }
}
