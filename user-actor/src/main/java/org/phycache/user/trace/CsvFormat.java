package org.phycache.user.trace;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.Iterator;
import java.util.List;
import org.phycache.common.error.BadInput;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.TextLines;

/** Delimited text under a header that names the columns time, user and object. */
final class CsvFormat implements TraceFormat {
  @Override
  public String name() {
    return "csv";
  }

  @Override
  public String shape() {
    return "A csv trace starts with a header that names the columns time, user and object.";
  }

  @Override
  public boolean recognises(List<String> head) {
    return CsvHeader.find(head).isPresent();
  }

  @Override
  public void read(TextLines lines, RequestLog log) {
    CsvHeader header = findHeader(lines);
    log.expectDecimalMark(header.dialect().decimalMark());
    var rows = new CsvRows(header, log, lines::place);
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
        if (line > skipped + 1) {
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

  private CsvHeader findHeader(TextLines lines) {
    List<String> head = lines.peek(HEAD_LINES);
    int first = lines.number() + 1;
    CsvHeader header =
        CsvHeader.find(head)
            .orElseThrow(
                () ->
                    new BadInput(
                        lines.place(first),
                        "no header in a file that starts " + Excerpt.of(head.get(0)),
                        shape()));
    header.check(lines.place(first + header.linesAbove()));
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
