package org.phycache.common.metrics;

import java.util.List;
import org.phycache.common.protocol.Moves;

/**
 * One frame of a run, warm-up or not, or several in which nothing happened. Its delays are those of
 * the chunks delivered in it.
 *
 * @param isIdle whether nothing was asked for, sent or held, and no fault or handover happened
 * @param activeFaults the indices of the faults that were active in any of its slots
 */
public record FrameRow(
    int endSlot,
    double endSeconds,
    Figures figures,
    List<Integer> activeFaults,
    Moves moves,
    boolean isIdle) {
  /** The totals at the frame's end. */
  public ChunkCounts chunks() {
    return figures.chunks();
  }
}
