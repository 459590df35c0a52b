package org.phycache.common.metrics;

/**
 * One frame of a run, warm-up or not. Its delays are those of the chunks delivered in it.
 *
 * @param chunks the totals at the frame's end
 */
public record FrameRow(
    int endSlot, double endSeconds, ChunkCounts chunks, Figures figures, ServerFigures server) {}
