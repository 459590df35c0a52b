package org.phycache.common.metrics;

/** Distinct chunks since the start of the run. {@code retransmitted} counts repeated IPs. */
public record ChunkCounts(
    long requested, long delivered, long inFlight, long failed, long retransmitted) {}
