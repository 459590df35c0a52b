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
    List<CsvDialect> dialects = CsvDialect.candidates(head.isEmpty() ? "" : head.get(0));
    CsvDialect dialect =
        Collections.max(
            dialects,
            Comparator.comparingDouble(
                each -> rows(head, each).mapToDouble(RateHeader::likeness).sum()));
    int width =
        usualWidth(rows(head, dialect))
            .orElseThrow(
                () -> new BadInput(lines.place(1), "the file has no rates", LinkTraceFile.CURE));
    List<String> notes = notes(head, dialect, width);
    Optional<List<String>> names = names(notes, dialect, dialects, width);
    Header unnamed = new Header(0, dialect, Collections.nCopies(width, ""));
    return new RateHeader(
        new Header(Math.max(0, notes.size() - 1), dialect, names.orElse(unnamed.numbered())),
        notes,
        names.isPresent());
  }

  private static Stream<List<String>> rows(List<String> head, CsvDialect dialect) {
    return head.stream().filter(line -> !isEmpty(line)).map(dialect::split);
  }

  private static Optional<Integer> usualWidth(Stream<List<String>> rows) {
    return rows
        .filter(row -> values(row) > 0)
        .collect(Collectors.groupingBy(CsvDialect::width, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey);
  }

  /** The lines down to the last with words that stands above the first whole row. */
  private static List<String> notes(List<String> head, CsvDialect dialect, int width) {
    int count = 0;
    for (int at = 0; at < head.size(); at++) {
      List<String> row = dialect.split(head.get(at));
      boolean isTitle = CsvDialect.width(row) != width && 2 * values(row) < row.size();
      if (isEmpty(head.get(at)) || values(row) == 0 || isTitle) {
        count = head.get(at).matches(".*\\p{L}.*") ? at + 1 : count;
      } else if (CsvDialect.width(row) == width) {
        break;
      }
    }
    return head.subList(0, count);
  }

  /** A header in a comment may have other separators than its rows. */
  private static Optional<List<String>> names(
      List<String> notes, CsvDialect dialect, List<CsvDialect> others, int width) {
    if (notes.isEmpty() || (width == 1 && isEmpty(notes.get(notes.size() - 1)))) {
      return Optional.empty();
    }
    // A unit in brackets belongs to the name before it, also where spaces part the columns.
    String last =
        notes.get(notes.size() - 1).replaceFirst("^\\s*#\\s*", "").replaceAll(" +(?=[(\\[])", "");
    List<String> above = notes.size() > 1 ? dialect.split(notes.get(notes.size() - 2)) : List.of();
    boolean mayEndEmpty = width > 2 && !dialect.alignsWithSpaces();
    return Stream.concat(Stream.of(dialect), others.stream())
        .map(each -> each.split(last))
        .filter(row -> CsvDialect.width(row) == width || (mayEndEmpty && row.size() > width))
        .findFirst()
        .map(row -> mayEndEmpty ? row : row.subList(0, width))
        .map(
            row ->
                above.size() == row.size() && row.stream().allMatch(RateHeader::isOnlyAUnit)
                    ? IntStream.range(0, row.size())
                        .mapToObj(i -> (above.get(i) + " " + row.get(i)).strip())
                        .toList()
                    : row);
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
