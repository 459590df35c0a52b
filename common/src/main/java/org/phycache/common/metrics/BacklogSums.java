package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One backlog at every frame end, added up in a fixed number of bins, which double in width
 * whenever the run outgrows them. It costs nothing while the backlog does not change. Those of
 * several shards or users merge, once each has been {@link #holdUntil held} until the same slot.
 */
final class BacklogSums implements Mergeable {
  static final int BINS = 32;

  private final int slots;
  private final int frameSlots;
  private final long[] sums = new long[BINS];

  /** What had failed at each bin's end. Empty while nothing has. */
  private long[] failures = {};

  /** The bins span {@link #slots} over 2 to this power, which is negative in a longer run. */
  private int zoom;

  private int used;
  private int sampledUntil;
  private long backlog;
  private long failed;
  private long requests;
  private long requested;

  /** The bins are parts of so many {@code slots}. */
  BacklogSums(int slots, int frameSlots) {
    this.slots = slots;
    this.frameSlots = frameSlots;
    zoom = Integer.SIZE - Integer.numberOfLeadingZeros(slots);
  }

  /** A new request adds so many chunks, in the frame after those that have been sampled. */
  void request(long chunks) {
    requests++;
    requested += chunks;
    backlog += chunks;
  }

  /** A failed chunk was never served, so it stays in the backlog. */
  void settle(long delivered, long givenUp) {
    backlog -= delivered;
    failed += givenUp;
  }

  /** Samples the present backlog at the end of each frame up to {@code slot}, which ends one. */
  void holdUntil(int slot) {
    if (slot <= sampledUntil) {
      return;
    }
    reach(slot);
    int first = (int) binOf(Math.min(slot, sampledUntil + frameSlots));
    for (int bin = first; backlog != 0 && bin <= binOf(slot); bin++) {
      sums[bin] +=
          backlog
              * (frames(bin, slot) - Math.max(frames(bin - 1, slot), sampledUntil / frameSlots));
    }
    if (failed > 0) {
      failures = failures.length == 0 ? new long[BINS] : failures;
      Arrays.fill(failures, first, BINS, failed);
    }
    sampledUntil = slot;
  }

  /** Makes the judged time end at {@code slot}. */
  void reach(int slot) {
    while (binOf(slot) >= BINS) {
      widen();
    }
    used = slot == slots ? BINS : (int) binOf(slot) + 1;
  }

  @Override
  public void listInto(LongList out) {
    out.addElements(out.size(), new long[] {backlog, requests, requested, failures.length});
    out.addElements(out.size(), sums);
    out.addElements(out.size(), failures);
  }

  @Override
  public void add(LongIterator listed) {
    backlog += listed.nextLong();
    requests += listed.nextLong();
    requested += listed.nextLong();
    int failureBins = (int) listed.nextLong();
    for (int bin = 0; bin < BINS; bin++) {
      sums[bin] += listed.nextLong();
    }
    failures = failureBins > failures.length ? new long[BINS] : failures;
    for (int bin = 0; bin < failureBins; bin++) {
      failures[bin] += listed.nextLong();
    }
  }

  /** In requests of the mean size. It is spread over so many {@code queues}. */
  BacklogTrend trend(long queues) {
    double perRequest = requests == 0 ? 1 : (double) requested / (double) requests;
    return new BacklogTrend(
        IntStream.range(0, used)
            .mapToObj(
                bin ->
                    new BacklogTrend.Bin(
                        (double) sums[bin] / perRequest,
                        frames(bin, sampledUntil) - frames(bin - 1, sampledUntil),
                        failures.length == 0 ? 0 : (double) failures[bin] / perRequest))
            .toList(),
        (double) backlog / perRequest,
        (double) requests,
        queues);
  }

  /** How many frames end in the bins up to this one, if the last ends in {@code endSlot}. */
  private int frames(int bin, int endSlot) {
    double lastSlot = Math.ceil(Math.scalb((bin + 1.0) * slots / BINS, -zoom));
    return lastSlot >= endSlot
        ? (int) ((endSlot + frameSlots - 1L) / frameSlots)
        : (int) lastSlot / frameSlots;
  }

  private long binOf(int slot) {
    return (long) Math.floor(Math.scalb((slot - 1.0) * BINS, zoom) / slots);
  }

  private void widen() {
    zoom--;
    // Before the first sample there is nothing to merge, and that is when most widening happens.
    for (int bin = 0; sampledUntil > 0 && bin < BINS; bin++) {
      sums[bin] = bin < BINS / 2 ? sums[2 * bin] + sums[2 * bin + 1] : 0;
      if (failures.length > 0) {
        failures[bin] = failures[Math.min(BINS - 1, 2 * bin + 1)];
      }
    }
  }
}
