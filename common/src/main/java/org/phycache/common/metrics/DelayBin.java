package org.phycache.common.metrics;

/**
 * The chunks whose delay is at least {@code fromSeconds}, and less than that of the next bin.
 *
 * @param shareAtLeast of all chunks, those in this bin or a later one
 */
public record DelayBin(double fromSeconds, long chunks, double shareAtLeast) {}
