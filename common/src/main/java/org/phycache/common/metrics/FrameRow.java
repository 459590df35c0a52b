package org.phycache.common.metrics;

import java.util.List;

/**
 * One frame of a run, warm-up or not. Its delays are those of the chunks delivered in it.
 *
 * @param chunks the totals at the frame's end
 * @param activeFaults the indices of the faults that were active in any of its slots
 * @param silentCells how many base stations the server did not hear from
 */
public record FrameRow(
    int endSlot,
    double endSeconds,
    ChunkCounts chunks,
    Figures figures,
    ServerFigures server,
    List<Integer> activeFaults,
    int silentCells,
    Moves moves) {}
