package org.phycache.deploy.input.table;

import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The ways of writing a date that need no pattern from the user. Each may have a clock after it.
 */
final class DateFormats {
  static final List<DateTimeFormatter> DAY_FIRST =
      Stream.of("d/M/", "d-M-", "d.[ ]M.[ ]").map(DateFormats::thenYear).toList();
  static final List<DateTimeFormatter> MONTH_FIRST =
      Stream.of("M/d/", "M-d-").map(DateFormats::thenYear).toList();

  private static final String MONTH = "[MMMM][MMM]";
  private static final String WEEKDAY = "[EEEE[,] ][EEE[,] ]";

  static final List<DateTimeFormatter> ALL =
      Stream.of(
              DAY_FIRST.stream(),
              MONTH_FIRST.stream(),
              Stream.of("uuuu-M-d", "uuuu/M/d", "uuuu.M.d", "uu-MM-dd", "uuuu年M月d日")
                  .map(date -> thenClock(start().appendPattern(date))),
              Stream.of(
                      WEEKDAY + "d " + MONTH + " ", WEEKDAY + MONTH + " d[,] ", "d-MMM-", "d/MMM/")
                  .map(DateFormats::thenYear),
              Stream.of(
                  finish(zone(clock(start(), true))),
                  finish(
                      zone(
                          start()
                              .appendValue(ChronoField.YEAR, 4)
                              .appendPattern("MMdd['T'][ ]HHmmss"))),
                  finish(start().appendPattern("EEE MMM d HH:mm:ss uuuu"))))
          .flatMap(group -> group)
          .toList();

  private DateFormats() {}

  /** A user's own pattern. Throws {@link IllegalArgumentException} if it is malformed. */
  static DateTimeFormatter ofPattern(String pattern) {
    // Strict resolving wants an era to go with "yyyy".
    return finish(start().appendPattern(pattern).parseDefaulting(ChronoField.ERA, 1));
  }

  private static DateTimeFormatter thenYear(String dayAndMonth) {
    return thenClock(
        start().appendPattern(dayAndMonth).appendValueReduced(ChronoField.YEAR, 2, 4, 1970));
  }

  private static DateTimeFormatter thenClock(DateTimeFormatterBuilder date) {
    return finish(zone(clock(date.appendPattern("['T'][,][:][ ]"), false)));
  }

  /** Without a date, "12:30" could be hours or minutes, so a clock alone needs its seconds. */
  private static DateTimeFormatterBuilder clock(DateTimeFormatterBuilder text, boolean alone) {
    for (boolean halfDay : new boolean[] {true, false}) {
      text.optionalStart().appendPattern(halfDay ? "h:mm" : "H:mm");
      text.appendPattern(alone ? ":ss" : "[:ss]");
      for (String mark : List.of(".", ",")) {
        text.optionalStart()
            .appendLiteral(mark)
            .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, false)
            .optionalEnd();
      }
      text.appendPattern(halfDay ? "[ ]a" : "").optionalEnd();
    }
    return text;
  }

  /** Only offsets and UTC: an abbreviation such as CST means several zones. */
  private static DateTimeFormatterBuilder zone(DateTimeFormatterBuilder text) {
    text.appendPattern("[ ]");
    for (String zero : List.of("Z", "UTC", "GMT")) {
      text.optionalStart().parseLenient().appendOffset("+HH", zero).parseStrict().optionalEnd();
    }
    return text;
  }

  private static DateTimeFormatterBuilder start() {
    return new DateTimeFormatterBuilder().parseCaseInsensitive();
  }

  private static DateTimeFormatter finish(DateTimeFormatterBuilder text) {
    return text.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT);
  }
}
