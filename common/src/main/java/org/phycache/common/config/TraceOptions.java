package org.phycache.common.config;

import java.nio.file.Path;

/**
 * How to read a trace file: the keys under {@code workload.trace}.
 *
 * @param format {@code auto}, or the name of a format
 * @param maxGapSeconds a longer gap between requests shrinks to the median gap
 * @param encoding {@code auto}, or the name of a character set
 * @param timeFormat {@code auto}, a unit such as {@code seconds}, or a date pattern
 */
public record TraceOptions(
    Path file, String format, double maxGapSeconds, String encoding, String timeFormat) {
  public static final String AUTO = "auto";
}
