package org.phycache.user.trace;

import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.text.CsvDialect;
import org.phycache.common.text.Excerpt;
import org.phycache.error.BadInput;

/** Delimited text, whose columns are named by a header or numbered by the scenario. */
record CsvFormat(TraceOptions.Columns columns) implements TraceFormat {
  static final String TSV = "tsv";
  private static final int MAX_LINES_IN_A_FIELD = 1000;

  @Override
  public String nameFor(List<String> head) {
    return CsvHeader.find(head, columns)
            .filter(header -> header.dialect().separator() == '\t')
            .isPresent()
        ? TSV
        : name();
  }

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public boolean recognises(List<String> head) {
    return CsvHeader.find(head, columns).isPresent();
  }

  @Override
  public void read(LogLines lines, RequestLog log) {
    List<String> head = lines.peek(HEAD_LINES);
    int first = lines.number() + 1;
    CsvHeader header =
        CsvHeader.find(head, columns)
            .orElseThrow(
                () ->
                    new BadInput(
                        log.place(first),
                        "no header in a file that starts " + Excerpt.of(head.get(0)),
                        "Name the columns time, user and object in a first line, or give positions"
                            + " such as "
                            + Column.OBJECT.flag("3")
                            + "."));
    CsvDialect dialect = header.dialect();
    boolean named = isNamed(header, log);
    List<String> names =
        named
            ? header.names()
            : IntStream.rangeClosed(1, header.names().size())
                .mapToObj(field -> "field " + field)
                .toList();
    int above = header.linesAbove();
    List<List<String>> sample =
        lines.peek(above + Table.SAMPLE_ROWS).stream()
            .skip(above + (named ? 1L : 0L))
            .map(dialect::split)
            .toList();
    Table table = new Table(names, sample, log, first + above, false);
    log.expectDecimalMark(dialect.decimalMark());
    for (String title : head.subList(0, above)) {
      lines.next();
      // Sorting a file moves its header down, and what then stands above it is no title.
      if (table.isRequest(dialect.split(title))) {
        throw new BadInput(
            log.place(lines.number()),
            "a request stands above the header",
            "Move the header to the top.");
      }
      if (!named && !title.isBlank()) {
        log.skip(lines.number(), "a line above the first request");
      }
    }
    if (named) {
      lines.next();
    }
    for (String text = lines.next(); text != null; text = lines.next()) {
      int line = lines.number();
      try {
        add(line, fields(text, dialect, lines, table, log), dialect, names.size(), table, log);
      } catch (BadInput flaw) {
        log.skipBad(flaw);
      }
    }
  }

  /** Numbered columns need no header, so the line that was found may be a request. */
  private boolean isNamed(CsvHeader header, RequestLog log) {
    return !Column.OBJECT.isNumberedIn(columns)
        || header
            .value(Column.TIME)
            .map(time -> !log.isTime(time))
            .orElseGet(
                () -> header.value(Column.OBJECT).filter(Column.OBJECT::isUsualName).isPresent());
  }

  /** A quoted field may run over lines. If it never ends well, only its first line is lost. */
  private static List<String> fields(
      String text, CsvDialect dialect, LogLines lines, Table table, RequestLog log) {
    List<String> fields = dialect.split(text);
    if (!fields.isEmpty() || text.indexOf(dialect.quote()) < 0) {
      return fields;
    }
    int line = lines.number();
    List<String> more = lines.peek(MAX_LINES_IN_A_FIELD);
    int last = 0;
    while (last < more.size()
        && more.get(last).chars().filter(c -> c == dialect.quote()).count() % 2 == 0) {
      last++;
    }
    List<String> joined = more.subList(0, Math.min(more.size(), last + 1));
    fields = dialect.split(text + "\n" + String.join("\n", joined));
    if (fields.isEmpty() || last == more.size()) {
      throw new BadInput(
          log.place(line),
          "a quote in this row is not closed at the end of its field",
          "Close the quote, and write a quote inside a quoted field twice.");
    }
    // Two stray quotes in an unused column are valid CSV, yet they swallow the rows between them.
    if (joined.stream().map(dialect::split).anyMatch(table::isRequest)) {
      log.skip(line, "lines that look like requests, inside a quoted field");
    }
    joined.forEach(unused -> lines.next());
    return fields;
  }

  private static void add(
      int line, List<String> row, CsvDialect dialect, int columns, Table table, RequestLog log) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    if (width == 0 || table.repeatsHeader(row)) {
      return;
    }
    // An id may start with "#", and so does a spreadsheet's "#N/A". Neither has a space after it.
    String first = row.get(0);
    if (first.startsWith("#")
        && (row.size() == 1
            || ((first.equals("#") || first.startsWith("# ")) && !log.isTime(table.time(row))))) {
      log.skipComment(line);
      return;
    }
    if (width > columns || (width < columns && dialect.alignsWithSpaces())) {
      throw new BadInput(
          log.place(line),
          "the row has " + width + " fields but the header has " + columns,
          "Give each column one value, and quote any that contains "
              + Excerpt.of(String.valueOf(dialect.separator()))
              + ".");
    }
    table.add(line, row, object -> object);
  }
}
