package org.phycache.user.trace;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.phycache.common.error.BadInput;
import org.phycache.common.text.Excerpt;

/**
 * The line that names the columns of a delimited file.
 *
 * @param linesAbove how many lines of title or notes come before it
 * @param names in lower case
 */
record CsvHeader(int linesAbove, CsvDialect dialect, List<String> names) {
  static final String TIME = "time";
  static final String USER = "user";
  static final String OBJECT = "object";
  private static final List<String> REQUIRED = List.of(TIME, USER, OBJECT);

  /** The line and dialect that come closest to a header, if any names a required column. */
  static Optional<CsvHeader> find(List<String> head) {
    List<CsvDialect> dialects = CsvDialect.candidates(head.get(0));
    Optional<CsvHeader> best = Optional.empty();
    for (int i = 0; i < head.size(); i++) {
      // NumPy and gnuplot write the header as a comment.
      String line = head.get(i).replaceFirst("^# *(?=[\\p{L}\"'])", "").toLowerCase(Locale.ROOT);
      if (REQUIRED.stream().noneMatch(line::contains)) {
        continue;
      }
      for (CsvDialect dialect : dialects) {
        var header = new CsvHeader(i, dialect, dialect.split(line));
        if (header.likeness() > best.map(CsvHeader::likeness).orElse(0)) {
          best = Optional.of(header);
        }
      }
    }
    return best;
  }

  /** Refuses a header that lacks a required column, or has one twice. */
  void check(String place) {
    for (String name : REQUIRED) {
      if (!names.contains(name)) {
        throw new BadInput(
            place,
            "no column \"" + name + "\" among " + Excerpt.of(String.join(", ", names)),
            "Name the columns time, user and object.");
      }
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new BadInput(place, "two columns are named \"" + name + "\"", "Rename one of them.");
      }
    }
  }

  /** The value of a column in a row, which is empty if the row stops short of it. */
  String value(String name, List<String> row) {
    int index = names.indexOf(name);
    return index < row.size() ? row.get(index) : "";
  }

  boolean hasAllValues(List<String> row) {
    return REQUIRED.stream().noneMatch(name -> value(name, row).isEmpty());
  }

  boolean isRepeatedBy(List<String> row) {
    return value(TIME, row).equalsIgnoreCase(TIME) && value(USER, row).equalsIgnoreCase(USER);
  }

  // Any sentence splits at spaces, so a title such as "Requests by user, object and time" must not
  // outrank a header with real separators.
  private int likeness() {
    int found = (int) REQUIRED.stream().filter(names::contains).count();
    if (dialect.alignsWithSpaces()) {
      return found == REQUIRED.size() ? 2 * found - 1 : 0;
    }
    return 2 * found;
  }
}
