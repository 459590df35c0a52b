package org.phycache.common.protocol;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.phycache.common.time.Step;
import org.phycache.common.video.Viewing;

/**
 * What some shards did in one step. Those of several shards merge into one of the same kind.
 *
 * @param tally their sums, as a {@code Tally} lists them
 * @param settled only in a run that may have faults
 * @param quietUntil the first slot from the step's end on in which anything may happen, unless
 *     something comes from outside. It is the step's end itself if anything happened in the step.
 * @param reports each shard's, but only if the plan passes them up
 */
public record StepSums(
    Step step,
    LongList tally,
    List<Settled> settled,
    Moves moves,
    List<Viewer> viewers,
    int quietUntil,
    List<StepReports> reports) {
  /**
   * So many chunks that were asked for in one frame have arrived or failed.
   *
   * @param longestSlots the longest delay among those that arrived, or -1 if none did
   */
  public record Settled(int requestFrame, long chunks, int longestSlots) {
    public Settled plus(Settled other) {
      return new Settled(
          requestFrame, chunks + other.chunks, Math.max(longestSlots, other.longestSlots));
    }
  }

  /**
   * What one video player did.
   *
   * @param hit whether its station held what it {@code asked} for
   */
  public record Viewer(int user, int cell, boolean asked, boolean hit, List<Viewing> events) {}
}
