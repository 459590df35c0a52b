package org.phycache.common.metrics.video;

/**
 * The part of one session that lies after the warm-up.
 *
 * @param cell the one in which it started
 * @param whole whether it started after the warm-up
 * @param finished whether its viewer saw all that it wanted to
 */
public record SessionRow(
    int user,
    int cell,
    int title,
    int from,
    int until,
    boolean whole,
    boolean finished,
    Watched watched) {}
