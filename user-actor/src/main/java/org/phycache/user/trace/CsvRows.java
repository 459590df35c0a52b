package org.phycache.user.trace;

import java.util.List;
import java.util.function.IntFunction;
import org.phycache.common.error.BadInput;
import org.phycache.common.text.Excerpt;

/** Decides what each row is: a request, nothing at all, or a mistake. */
final class CsvRows {
  private final CsvHeader header;
  private final RequestLog log;
  private final IntFunction<String> place;
  private boolean warnedOfQuotedRow;

  CsvRows(CsvHeader header, RequestLog log, IntFunction<String> place) {
    this.header = header;
    this.log = log;
    this.place = place;
  }

  /** Sorting a file moves its header down, and what then stands above it is no title. */
  void skipTitle(int line, String text) {
    if (looksLikeRequest(text)) {
      throw new BadInput(
          place.apply(line), "a request stands above the header", "Move the header to the top.");
    }
  }

  void add(int line, List<String> row) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    if (width == 0 || header.isRepeatedBy(row)) {
      return;
    }
    if (isComment(row)) {
      log.skipComment(line);
      return;
    }
    checkWidth(line, width);
    log.add(
        line,
        required(CsvHeader.TIME, line, row),
        required(CsvHeader.USER, line, row),
        required(CsvHeader.OBJECT, line, row));
    warnOfQuotedRow(line, row);
  }

  // An id may start with "#", and so does a spreadsheet's "#N/A". Neither has a space after it.
  private boolean isComment(List<String> row) {
    String first = row.get(0);
    if (!first.startsWith("#")) {
      return false;
    }
    boolean spaced = first.equals("#") || first.startsWith("# ");
    return row.size() == 1 || (spaced && !log.isTime(header.value(CsvHeader.TIME, row)));
  }

  private void checkWidth(int line, int width) {
    int columns = header.names().size();
    if (width > columns || (width < columns && header.dialect().alignsWithSpaces())) {
      throw new BadInput(
          place.apply(line),
          "the row has " + width + " fields but the header has " + columns,
          "Give each column one value, and quote any that contains "
              + Excerpt.of(String.valueOf(header.dialect().separator()))
              + ".");
    }
  }

  private String required(String column, int line, List<String> row) {
    String value = header.value(column, row);
    if (value.isEmpty()) {
      throw new BadInput(
          place.apply(line),
          "no " + column + " in " + Excerpt.of(String.join("" + header.dialect().separator(), row)),
          "Fill it in, or remove the row.");
    }
    if (value.indexOf('\n') >= 0) {
      throw new BadInput(
          place.apply(line),
          "the " + column + " " + Excerpt.of(value) + " runs over several lines",
          "Close its quote on this line.");
    }
    return value;
  }

  // Two stray quotes in an unused column are valid CSV, yet they swallow the rows between them.
  private void warnOfQuotedRow(int line, List<String> row) {
    for (String field : row) {
      if (!warnedOfQuotedRow
          && field.indexOf('\n') >= 0
          && field.lines().skip(1).anyMatch(this::looksLikeRequest)) {
        warnedOfQuotedRow = true;
        log.warn(
            line,
            "a quoted field runs over lines that look like requests, and they are not replayed."
                + " Check its quotes.");
      }
    }
  }

  private boolean looksLikeRequest(String line) {
    List<String> row = header.dialect().split(line);
    return header.hasAllValues(row) && log.isTime(header.value(CsvHeader.TIME, row));
  }
}
