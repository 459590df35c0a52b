package org.phycache.user.trace;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phycache.common.text.Excerpt;
import org.phycache.error.BadInput;

/**
 * The line that names the columns of a delimited file. Where the scenario numbers the columns, it
 * may be the first row instead.
 *
 * @param linesAbove how many lines of title or notes come before it
 * @param claims the positions that each column may have
 */
record CsvHeader(
    int linesAbove, CsvDialect dialect, List<String> names, Map<Column, List<Integer>> claims) {
  private static final int MAX_CHARS = 50_000;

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
          if (header.likeness() > best.map(CsvHeader::likeness).orElse(0.0)) {
            best = Optional.of(header);
          }
        }
      }
    }
    return best;
  }

  private static CsvHeader of(
      int linesAbove, CsvDialect dialect, List<String> names, TraceOptions.Columns columns) {
    List<String> plain = names.stream().map(Column::plain).toList();
    Map<Column, List<Integer>> claims = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      List<Integer> positions = column.among(plain, columns);
      if (!positions.isEmpty()) {
        claims.put(column, positions);
      }
    }
    return new CsvHeader(linesAbove, dialect, names, claims);
  }

  /** Refuses a header that lacks a required column, or has two that could be the same one. */
  void check(String place, TraceOptions.Columns columns) {
    for (Column column : Column.values()) {
      String chosen = column.chosenIn(columns);
      boolean automatic = chosen.equalsIgnoreCase(TraceOptions.AUTO);
      List<Integer> positions = claims.getOrDefault(column, List.of());
      if (positions.isEmpty()
          && !column.isLeftOutOf(columns)
          && !(automatic && column == Column.USER)) {
        throw new BadInput(
            place,
            "no column "
                + Excerpt.of(automatic ? column.word() : chosen)
                + " among "
                + Excerpt.of(String.join(", ", names)),
            "Rename it, or set "
                + column.key()
                + " to its name or position"
                + (column == Column.OBJECT ? "." : ", or to none."));
      }
      if (positions.size() > 1) {
        throw new BadInput(
            place,
            "both %s and %s could be the %s"
                .formatted(
                    Excerpt.of(names.get(positions.get(0))),
                    Excerpt.of(names.get(positions.get(1))),
                    column.word()),
            "Set " + column.key() + " to the name or position of one.");
      }
    }
  }

  boolean has(Column column) {
    return claims.containsKey(column);
  }

  /** The position from 0, or -1 if the file lacks the column. */
  int position(Column column) {
    List<Integer> positions = claims.get(column);
    return positions == null ? -1 : positions.get(0);
  }

  /** The value of a column in a row, which is empty if the row stops short of it. */
  String value(Column column, List<String> row) {
    int index = position(column);
    return index >= 0 && index < row.size() ? row.get(index) : "";
  }

  boolean hasAllValues(List<String> row) {
    return claims.keySet().stream().noneMatch(column -> value(column, row).isEmpty());
  }

  boolean isRepeatedBy(List<String> row) {
    for (Column column : claims.keySet()) {
      if (!value(column, row).equalsIgnoreCase(value(column, names))) {
        return false;
      }
    }
    return true;
  }

  private boolean isComplete() {
    return claims.size() == Column.values().length && !dialect.alignsWithSpaces();
  }

  // Any sentence splits at spaces, so a title such as "Requests by user, object and time" must not
  // outrank a header with real separators, nor a shorter one with spaces.
  private double likeness() {
    if (dialect.alignsWithSpaces()) {
      return has(Column.TIME) && has(Column.OBJECT)
          ? 1 + (double) claims.size() / (names.size() + 1)
          : 0;
    }
    return claims.size();
  }
}
