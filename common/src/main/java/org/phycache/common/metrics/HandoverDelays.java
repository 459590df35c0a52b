package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Timing;
import org.phycache.common.protocol.Snapshot;

/** The delays of chunks in the frames around their users' handovers. */
public final class HandoverDelays extends DelaySums {
  /**
   * The mean delay of the chunks that were delivered in the frame that starts so long after a
   * handover.
   */
  public record Around(double seconds, long chunks, @Nullable Double meanDelaySeconds) {}

  private static final int FRAMES = 10;

  /** A group for each frame, from {@link #FRAMES} before a handover on. */
  HandoverDelays() {
    super(2 * FRAMES);
  }

  /** Follows one user. */
  static final class OfUser {
    /**
     * For its latest frames, each at its number modulo {@link #FRAMES}: that number, its chunks and
     * their delays.
     */
    private final long[] recent = new long[3 * FRAMES];

    private int lastHandover = -FRAMES;
    private @Nullable HandoverDelays delays;

    void handOver(int frame) {
      lastHandover = frame;
      delays = delays != null ? delays : new HandoverDelays();
      for (int at = 0; at < recent.length; at += 3) {
        delays.add((int) recent[at] - frame, recent[at + 1], recent[at + 2]);
      }
    }

    void deliver(int frame, int delaySlots) {
      int at = 3 * (frame % FRAMES);
      if (recent[at] != frame) {
        recent[at] = frame;
        recent[at + 1] = 0;
        recent[at + 2] = 0;
      }
      recent[at + 1]++;
      recent[at + 2] += delaySlots;
      if (delays != null) {
        delays.add(frame - lastHandover, 1, delaySlots);
      }
    }

    LongList listed() {
      return delays == null ? LongList.of() : delays.listed();
    }
  }

  static List<Around> around(List<Snapshot.OfUser> users, Timing time) {
    HandoverDelays all = new HandoverDelays();
    users.stream()
        .map(Snapshot.OfUser::aroundHandovers)
        .filter(listed -> !listed.isEmpty())
        .forEach(listed -> all.add(listed.iterator()));
    return IntStream.range(0, 2 * FRAMES)
        .mapToObj(
            place ->
                new Around(
                    time.seconds((double) (place - FRAMES) * time.frameSlots()),
                    all.chunks(place),
                    all.meanSeconds(place, time)))
        .toList();
  }

  private void add(int framesAfter, long chunks, long slots) {
    if (framesAfter >= -FRAMES && framesAfter < FRAMES) {
      addTo(FRAMES + framesAfter, chunks, slots);
    }
  }
}
