package org.phycache.common.metrics;

import org.jspecify.annotations.Nullable;

/** What was requested in one cell and sent by it after the warm-up, whoever its users were. */
public record CellRow(
    int cell, Figures figures, @Nullable Delays requestDelays, Timeliness timeliness) {}
