package org.phycache.user.trace;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.TextLines;
import org.phycache.error.BadInput;

/** Delimited text, whose columns are named by a header or numbered by the scenario. */
final class CsvFormat implements TraceFormat {
  static final String TSV = "tsv";

  private final TraceOptions.Columns columns;

  CsvFormat(TraceOptions.Columns columns) {
    this.columns = columns;
  }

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
  public String shape() {
    return "A csv trace starts with a header that names the columns time, user and object; for"
        + " other names or no header, set workload.trace.columns.time, .user and .object to"
        + " names or positions.";
  }

  @Override
  public boolean recognises(List<String> head) {
    return CsvHeader.find(head, columns).isPresent();
  }

  @Override
  public void read(TextLines lines, RequestLog log) {
    CsvHeader header = findHeader(lines);
    boolean named = isNamed(header, log);
    describe(header, named, lines.number() + 1 + header.linesAbove(), log);
    log.expectDecimalMark(header.dialect().decimalMark());
    var rows = new CsvRows(header, named, log, lines::place);
    for (String title : lines.peek(header.linesAbove())) {
      lines.next();
      rows.skipTitle(lines.number(), title);
    }
    int skipped = lines.number();
    int nextLine = skipped + 1;
    try {
      Iterator<CsvRecord> records = header.dialect().records(new LinesReader(lines)).iterator();
      while (records.hasNext()) {
        CsvRecord record = records.next();
        int line = skipped + (int) record.getStartingLineNumber();
        if (line > skipped + 1 || !named) {
          rows.add(line, header.dialect().fields(record));
        }
        nextLine = line + 1 + lineBreaks(record);
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof BadInput fromLines) {
        throw fromLines;
      }
      throw new BadInput(
          lines.place(nextLine),
          "a quote in this row is not closed at the end of its field, or the row is too wide",
          "Close the quote, and write a quote inside a quoted field twice.");
    }
  }

  /** Numbered columns need no header, so the line that was found may be a request. */
  private boolean isNamed(CsvHeader header, RequestLog log) {
    if (!Column.OBJECT.isNumberedIn(columns)) {
      return true;
    }
    return header.has(Column.TIME)
        ? !log.isTime(header.value(Column.TIME, header.names()))
        : Column.OBJECT.isUsualName(header.value(Column.OBJECT, header.names()));
  }

  private void describe(CsvHeader header, boolean named, int line, RequestLog log) {
    Function<Column, String> label =
        column -> {
          if (!header.has(column)) {
            return Column.NONE;
          }
          return named
              ? header.value(column, header.names())
              : "field " + (header.position(column) + 1);
        };
    log.describe(label.apply(Column.TIME), label.apply(Column.USER), label.apply(Column.OBJECT));
    if (List.of("timems", "timestampms").contains(Column.plain(label.apply(Column.TIME)))) {
      log.expectUnit("milliseconds");
    }
    boolean hasOthers =
        header.names().stream().filter(name -> !name.isEmpty()).count() > header.claims().size();
    if (hasOthers && !header.has(Column.USER) && !Column.USER.isLeftOutOf(columns)) {
      log.warn(
          line,
          "no user column among "
              + Excerpt.of(String.join(", ", header.names()))
              + ", so the trace is one client. Set "
              + Column.USER.key()
              + " to a column, or to none.");
    }
  }

  private CsvHeader findHeader(TextLines lines) {
    List<String> head = lines.peek(HEAD_LINES);
    int first = lines.number() + 1;
    CsvHeader header =
        CsvHeader.find(head, columns)
            .orElseThrow(
                () ->
                    new BadInput(
                        lines.place(first),
                        "no header in a file that starts " + Excerpt.of(head.get(0)),
                        shape()));
    header.check(lines.place(first + header.linesAbove()), columns);
    return header;
  }

  private static int lineBreaks(CsvRecord record) {
    int count = 0;
    for (int i = 0; i < record.getFieldCount(); i++) {
      String field = record.getField(i);
      for (int at = field.indexOf('\n'); at >= 0; at = field.indexOf('\n', at + 1)) {
        count++;
      }
    }
    return count;
  }
}
