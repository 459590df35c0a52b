package org.phycache.common.metrics;

/**
 * What the server did over some time.
 *
 * @param vipBacklog the time average of all VIP counts, in objects
 */
public record ServerFigures(double compSlotShare, double placementsPerSecond, double vipBacklog) {}
