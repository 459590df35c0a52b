package org.phycache.deploy.input.link;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.deploy.input.table.Decimal;
import org.phycache.deploy.input.table.Header;
import org.phycache.deploy.input.table.Measure;
import org.phycache.deploy.input.table.Sample;
import org.phycache.deploy.input.text.CsvDialect;
import org.phycache.deploy.input.text.TextLines;
import org.phycache.error.BadInput;

/**
 * The top of a table of rates. It may have no header, so it is found by the numbers below it.
 *
 * @param header its names are "field 1" and so on, unless the line above the numbers has one for
 *     each column
 * @param notes the lines above the numbers, down to that line
 * @param isNamed whether the names are the file's own
 */
record RateHeader(Header header, List<String> notes, boolean isNamed) {
  /** Blank, or a comment. A spreadsheet's #N/A or #REF! is none. */
  private static final Pattern EMPTY =
      Pattern.compile("[\\s,;|]*|\\s*#(?!N/A|[A-Z/0]+[!?]).*|(?i)\"?sep=.*");

  private static final Pattern DATE =
      Pattern.compile(
          "\\d{1,4}([-/.]\\d{1,4}){2}|[\\p{L}\\d ./,-]{0,40}\\d:\\d\\d[\\p{L}\\d :.+-]{0,30}");

  static RateHeader find(TextLines lines) {
    List<String> head = lines.peek(Sample.ROWS);
    List<String> filled = head.stream().filter(line -> !isEmpty(line)).toList();
    List<CsvDialect> dialects = CsvDialect.candidates(head.isEmpty() ? "" : head.get(0));
    CsvDialect dialect =
        Collections.max(
            dialects,
            Comparator.comparingDouble(
                each -> filled.stream().map(each::split).mapToDouble(RateHeader::likeness).sum()));
    Map<Integer, Long> widths =
        filled.stream()
            .map(dialect::split)
            .filter(row -> values(row) > 0)
            .collect(Collectors.groupingBy(CsvDialect::width, Collectors.counting()));
    int width =
        widths.entrySet().stream()
            .max(
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .orElseThrow(
                () -> new BadInput(lines.place(1), "the file has no rates", LinkTraceFile.CURE))
            .getKey();
    int top = 0;
    for (int at = 0; at < head.size(); at++) {
      List<String> row = dialect.split(head.get(at));
      boolean isTitle = CsvDialect.width(row) != width && 2 * values(row) < row.size();
      if (isEmpty(head.get(at)) || values(row) == 0 || isTitle) {
        top = head.get(at).matches(".*\\p{L}.*") ? at + 1 : top;
      } else if (CsvDialect.width(row) == width) {
        break;
      }
    }
    String caption = top == 0 ? "" : head.get(top - 1);
    // A unit in brackets belongs to the name before it, also where spaces part the columns.
    String joined = caption.replaceFirst("^\\s*#\\s*", "").replaceAll(" +(?=[(\\[])", "");
    Optional<List<String>> names =
        Stream.concat(Stream.of(dialect), dialects.stream())
            .map(each -> each.split(joined))
            .filter(
                row ->
                    CsvDialect.width(row) == width
                        || (width > 2 && row.size() > width && !dialect.alignsWithSpaces()))
            .filter(row -> width > 1 || !isEmpty(caption))
            .findFirst();
    List<String> above = top > 1 ? dialect.split(head.get(top - 2)) : List.of();
    if (above.size() == width
        && names
            .filter(row -> row.size() == width && row.stream().allMatch(RateHeader::isOnlyAUnit))
            .isPresent()) {
      names =
          names.map(
              units ->
                  IntStream.range(0, width)
                      .mapToObj(i -> (above.get(i) + " " + units.get(i)).strip())
                      .toList());
    }
    Header unnamed = new Header(0, dialect, Collections.nCopies(width, ""));
    return new RateHeader(
        new Header(
            Math.max(0, top - 1),
            dialect,
            names.map(row -> width <= 2 ? row.subList(0, width) : row).orElse(unnamed.numbered())),
        head.subList(0, top),
        names.isPresent());
  }

  static boolean isEmpty(String line) {
    return EMPTY.matcher(line).matches();
  }

  int width() {
    return header.names().size();
  }

  int linesAboveData() {
    return notes.size();
  }

  /** The line above the numbers, or "". */
  String caption() {
    return notes.isEmpty() ? "" : notes.get(notes.size() - 1);
  }

  /** As in a row of units below the names. */
  private static boolean isOnlyAUnit(String name) {
    return name.matches("-?")
        || (name.matches("[(\\[]?[\\p{L}/]+[)\\]]?")
            && Stream.of(Measure.values()).anyMatch(measure -> !measure.in(name).isEmpty()));
  }

  /** Under the right dialect a row has two values, and little else. */
  private static double likeness(List<String> row) {
    return row.isEmpty()
        ? 0
        : (double) Math.min(2, values(row)) + (double) values(row) / row.size();
  }

  private static long values(List<String> row) {
    return row.stream()
        .filter(field -> !Double.isNaN(Decimal.of(field, true)) || DATE.matcher(field).matches())
        .count();
  }
}
