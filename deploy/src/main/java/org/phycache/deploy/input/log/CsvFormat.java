package org.phycache.deploy.input.log;

import java.util.List;
import org.phycache.common.settings.Excerpt;
import org.phycache.deploy.input.table.DelimitedRows;
import org.phycache.deploy.input.table.Header;
import org.phycache.error.BadInput;

/** Delimited text, whose columns are named by a header or numbered by the scenario. */
record CsvFormat(TraceOptions.Columns columns) implements TraceFormat {
  static final String TSV = "tsv";

  @Override
  public String nameFor(List<String> head) {
    return CsvHeader.find(head, columns)
            .filter(header -> header.line().dialect().separator() == '\t')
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
    Header line = header.line();
    boolean named = isNamed(header, log);
    Table table =
        new Table(
            named ? line.names() : line.numbered(),
            line.firstRows(lines, named),
            log,
            first + line.linesAbove());
    log.expectDecimalMark(line.dialect().decimalMark());
    new DelimitedRows(lines, line, table, log, "request").read(named);
  }

  /** Numbered columns need no header, so the line that was found may be a request. */
  private boolean isNamed(CsvHeader header, RequestLog log) {
    return !Column.OBJECT.in(columns).isNumbered()
        || header
            .value(Column.TIME)
            .map(time -> !log.isTime(time))
            .orElseGet(
                () -> header.value(Column.OBJECT).filter(Column.OBJECT::isUsualName).isPresent());
  }
}
