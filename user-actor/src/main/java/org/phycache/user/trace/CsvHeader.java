package org.phycache.user.trace;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phycache.common.text.CsvDialect;

/**
 * The line that names the columns of a delimited file. Where the scenario numbers the columns, it
 * may be the first row instead.
 *
 * @param linesAbove how many lines of title or notes come before it
 * @param claims the position that each of time, user and object seems to have
 */
record CsvHeader(
    int linesAbove, CsvDialect dialect, List<String> names, Map<Column, Integer> claims) {
  private static final int MAX_CHARS = 50_000;
  private static final List<Column> SOUGHT = List.of(Column.TIME, Column.USER, Column.OBJECT);

  /** The line and dialect that come closest to a header, if any names a known column. */
  static Optional<CsvHeader> find(List<String> head, TraceOptions.Columns columns) {
    List<CsvDialect> dialects = CsvDialect.candidates(head.get(0));
    Optional<CsvHeader> best = Optional.empty();
    for (int i = 0; i < head.size() && best.filter(CsvHeader::isComplete).isEmpty(); i++) {
      // NumPy and gnuplot write the header as a comment.
      String line = head.get(i).replaceFirst("^# *(?=[\\p{L}\"'])", "");
      for (CsvDialect dialect : dialects) {
        if (line.length() <= MAX_CHARS && line.indexOf(dialect.separator()) >= 0) {
          CsvHeader header = of(i, dialect, dialect.split(line), columns);
          if (header.likeness(columns) > best.map(other -> other.likeness(columns)).orElse(0.0)) {
            best = Optional.of(header);
          }
        }
      }
    }
    return best;
  }

  private static CsvHeader of(
      int linesAbove, CsvDialect dialect, List<String> names, TraceOptions.Columns columns) {
    Map<Column, Integer> claims = new EnumMap<>(Column.class);
    for (Column column : SOUGHT) {
      column.among(names, columns, i -> true).stream()
          .findFirst()
          .ifPresent(position -> claims.put(column, position));
    }
    return new CsvHeader(linesAbove, dialect, names, claims);
  }

  /** Whether it has real separators, and names the object and another column. */
  boolean isSure() {
    return !dialect.alignsWithSpaces() && claims.size() > 1 && claims.containsKey(Column.OBJECT);
  }

  /** What it has where the column seems to be. */
  Optional<String> value(Column column) {
    return Optional.ofNullable(claims.get(column)).map(names::get);
  }

  private boolean isComplete() {
    return isSure() && claims.size() == SOUGHT.size();
  }

  // Any sentence splits at spaces, so a title such as "Requests by user, object and time" must not
  // outrank a header with real separators, nor a shorter one with spaces.
  private double likeness(TraceOptions.Columns columns) {
    if (!dialect.alignsWithSpaces()) {
      return claims.size();
    }
    boolean timed = claims.containsKey(Column.TIME) || Column.TIME.isLeftOutOf(columns);
    return timed && claims.containsKey(Column.OBJECT)
        ? Math.min(1, claims.size() - 1) + (double) claims.size() / (names.size() + 1)
        : 0;
  }
}
