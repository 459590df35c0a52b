package org.phycache.deploy.input.log;

import java.util.Optional;
import java.util.regex.Pattern;
import org.phycache.common.settings.Excerpt;

/**
 * Spots what a spreadsheet does to a column of times. The result is still valid as seconds, so it
 * earns a warning and not a refusal.
 */
final class SpreadsheetTimes {
  private static final Pattern ROUNDED_EPOCH = Pattern.compile("\\d([.,]\\d{1,5})?E\\+(09|1\\d)");
  // Days from 1900: these are the years 2009 to 2036.
  private static final Pattern DAY_NUMBER = Pattern.compile("4\\d{4}([.,]\\d+)?");
  private static final double DAYS_IN_A_LONG_TRACE = 400;

  private SpreadsheetTimes() {}

  /** A warning about the first time of a file whose unit the user has not named. */
  static Optional<String> doubt(String firstTime, double spanSeconds) {
    String time = "the time " + Excerpt.of(firstTime);
    if (ROUNDED_EPOCH.matcher(firstTime).matches()) {
      return Optional.of(
          time + " looks rounded by a spreadsheet. Save the column with all its digits.");
    }
    if (DAY_NUMBER.matcher(firstTime).matches() && spanSeconds < DAYS_IN_A_LONG_TRACE) {
      return Optional.of(
          time
              + " is read as seconds, but may be a spreadsheet's day number. Set "
              + TraceOptions.TIME_FORMAT
              + " to days or seconds.");
    }
    return Optional.empty();
  }
}
