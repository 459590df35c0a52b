package org.phycache.user.trace;

import java.nio.file.Path;
import java.util.Optional;
import org.phycache.common.settings.Dimension;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/**
 * How to read a trace file: the keys under {@code workload.trace}.
 *
 * @param format {@code auto}, or the name of a format
 * @param maxGapSeconds a longer gap between requests shrinks to the median gap
 * @param encoding {@code auto}, or the name of a character set
 * @param timeFormat {@code auto}, a unit such as {@code seconds}, or a date pattern
 */
public record TraceOptions(
    Path file,
    String format,
    double maxGapSeconds,
    String encoding,
    String timeFormat,
    Columns columns,
    Spread spread,
    Deal deal) {
  public static final String AUTO = "auto";

  /** Each is {@code auto}, {@code none}, a name in the header, or a position from 1. */
  public record Columns(String time, String user, String object) {}

  /** When requests that share a whole second are spread over it. */
  public enum Spread {
    AUTO,
    ALWAYS,
    NEVER
  }

  /** What is dealt to the cells in turn. */
  public enum Deal {
    CLIENTS,
    REQUESTS
  }

  /** Empty without a file. The other keys are checked even then. */
  public static Optional<TraceOptions> read(Settings settings) {
    String format = key(settings, "format").text();
    double maxGap =
        key(settings, "max-gap").quantity(Dimension.TIME, "1 us", "100000 d").doubleValue();
    String encoding = key(settings, "encoding").text();
    String timeFormat = key(settings, "time-format").text();
    var columns =
        new Columns(
            key(settings, "columns.time").text(),
            key(settings, "columns.user").text(),
            key(settings, "columns.object").text());
    Spread spread = key(settings, "spread").choice(Spread.class);
    Deal deal = key(settings, "deal").choice(Deal.class);
    return settings
        .find(Settings.TRACE_FILE)
        .map(Settings::pathIn)
        .map(
            file ->
                new TraceOptions(
                    file, format, maxGap, encoding, timeFormat, columns, spread, deal));
  }

  private static Setting key(Settings settings, String name) {
    return settings.get("workload.trace." + name);
  }
}
