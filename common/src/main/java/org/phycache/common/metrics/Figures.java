package org.phycache.common.metrics;

import org.jspecify.annotations.Nullable;

/**
 * What was measured in some cells over some time. A ratio is null when nothing was there to count.
 *
 * @param delivered chunks
 * @param compMbps the mean rate on offer per user; likewise {@code coordinatedMbps}
 * @param stationLoad the mean share of full power in use
 */
public record Figures(
    long requests,
    long delivered,
    @Nullable Double meanDelaySeconds,
    @Nullable Double hitRatio,
    @Nullable Double compChunkShare,
    double backhaulUtilization,
    @Nullable Double compMbps,
    @Nullable Double coordinatedMbps,
    double stationLoad) {}
