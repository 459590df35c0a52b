package org.phycache.deploy.input.link;

import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phycache.common.settings.Excerpt;
import org.phycache.deploy.input.text.CsvDialect;
import org.phycache.deploy.input.text.Skips;
import org.phycache.deploy.input.text.TextLines;
import org.phycache.error.BadInput;

/**
 * Reads a link's trace from lines of numbers. One to a line is Mahimahi's form, and two are a time
 * and a rate.
 */
final class RateTable {
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern TIME =
      Pattern.compile("(?i).*(time|sec|millis|elapsed).*|(t|s|ms)([^a-z].*)?");
  private static final Pattern RATE =
      Pattern.compile(
          "(?i).*(bps|bit|b/s|byte|rate|bandwidth|throughput|capacity|speed).*|bw([^a-z].*)?");
  private static final Pattern MILLIS =
      Pattern.compile("(?i)(.*[^a-z])?(ms|msec|millis[a-z]*)([^a-z].*)?");
  private static final int PACKET_BITS = 1500 * Byte.SIZE;

  /**
   * As seconds, a larger time would lie thousands of years ahead. So it is milliseconds since 1970.
   */
  private static final double EPOCH_MILLIS = 1e11;

  /**
   * Where the numbers stand, and their units.
   *
   * @param rate negative in Mahimahi's form
   */
  private record Shape(
      CsvDialect dialect, int width, int time, int rate, double seconds, double bitsPerSecond) {}

  private final TextLines lines;
  private final SlotRates rates;
  private final Skips skips = new Skips(false);
  private int rows;
  private double first;
  private double last;
  private double gap;

  /** In the row at {@code last}: the rate, or in Mahimahi's form the number of packets. */
  private double held;

  RateTable(TextLines lines, SlotRates rates) {
    this.lines = lines;
    this.rates = rates;
  }

  /** Returns what to warn of. */
  List<String> read() {
    List<String> head = lines.peek(200).stream().filter(line -> !isEmpty(line)).toList();
    Shape shape = shape(head);
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> row = shape.dialect().split(line);
      if (!isEmpty(line)
          && (rows > 0 || hasNumber(row, shape.dialect()))
          && !(line.equals(head.get(0)) && !hasNumber(row, shape.dialect()))) {
        add(line, row, shape);
      }
    }
    List<String> warnings = skips.warnings(rows);
    if (shape.rate() < 0) {
      endMillisecond();
    } else {
      rates.add(held, (last - first) * unit(shape) + (gap == 0 ? 1 : gap * unit(shape)));
    }
    return warnings;
  }

  private void add(String line, List<String> row, Shape shape) {
    double time = number(row, shape.time(), shape.dialect());
    double rate =
        shape.rate() < 0 ? 0 : shape.bitsPerSecond() * number(row, shape.rate(), shape.dialect());
    if (CsvDialect.width(row) > shape.width()
        || !(time < 1e15 && rate <= LinkTraceFile.MAX_BITS_PER_SECOND)
        || (shape.rate() < 0 && time % 1 != 0)) {
      skips.addBad(
          new BadInput(
              place(),
              Excerpt.of(line)
                  + (shape.rate() < 0
                      ? " is no whole number of milliseconds"
                      : " is not a time and a rate of 0 or more"),
              LinkTraceFile.CURE),
          rows);
      return;
    }
    if (time < last) {
      throw new BadInput(
          place(), "the time goes back", "Sort the rows by time. " + LinkTraceFile.CURE);
    }
    if (rows++ == 0) {
      first = time;
      last = time;
    }
    if (shape.rate() >= 0) {
      rates.add(held, (time - first) * unit(shape));
      gap = time > last ? time - last : gap;
      held = rate;
    } else if (Math.max(1, time) > Math.max(1, last)) {
      endMillisecond();
      held = 1;
    } else {
      held++;
    }
    last = time;
  }

  /** A packet's time is the end of its millisecond. */
  private void endMillisecond() {
    double end = Math.max(1, last - (first < EPOCH_MILLIS ? 0 : first - 1));
    rates.add(0, (end - 1) / 1000);
    rates.add(held * PACKET_BITS * 1000, end / 1000);
  }

  private double unit(Shape shape) {
    return first < EPOCH_MILLIS ? shape.seconds() : 1e-3;
  }

  /** By the dialect that finds numbers in most rows, and then the most of them. */
  private Shape shape(List<String> head) {
    Comparator<CsvDialect> byNumbers =
        Comparator.comparingLong(
            dialect ->
                head.stream()
                    .map(dialect::split)
                    .mapToLong(
                        row ->
                            Math.min(2, numbers(row, dialect))
                                + (row.stream().anyMatch(field -> field.matches(".*\\d[;\\t|].*"))
                                    ? -2
                                    : 0))
                    .sum());
    CsvDialect dialect =
        Collections.max(
            CsvDialect.candidates(lines.peek(1).stream().findFirst().orElse("")), byNumbers);
    List<List<String>> table = head.stream().map(dialect::split).toList();
    int start =
        IntStream.range(0, table.size())
            .filter(row -> hasNumber(table.get(row), dialect))
            .findFirst()
            .orElseThrow(
                () -> new BadInput(lines.place(1), "the file has no rates", LinkTraceFile.CURE));
    int width =
        Collections.max(
                table.stream()
                    .filter(row -> hasNumber(row, dialect))
                    .collect(
                        Collectors.groupingBy(
                            CsvDialect::width,
                            () -> new TreeMap<Integer, Long>(Comparator.reverseOrder()),
                            Collectors.counting()))
                    .entrySet(),
                Map.Entry.comparingByValue())
            .getKey();
    List<String> names = start == 0 ? List.of() : table.get(start - 1);
    if (width == 1) {
      if (!names.isEmpty() && !MILLIS.matcher(String.join(" ", names)).matches()) {
        throw new BadInput(
            lines.place(1),
            "only one column has numbers, and its header does not say ms",
            LinkTraceFile.CURE);
      }
      return new Shape(dialect, 1, 0, -1, 1e-3, 0);
    }
    List<Integer> named =
        IntStream.range(0, names.size())
            .filter(column -> RATE.matcher(names.get(column)).matches())
            .boxed()
            .toList();
    int time =
        IntStream.range(0, names.size())
            .filter(column -> !named.contains(column) && TIME.matcher(names.get(column)).matches())
            .findFirst()
            .orElse(-1);
    if (width > 2 && (time < 0 || named.size() != 1)) {
      throw new BadInput(
          lines.place(1),
          "cannot tell which of " + width + " columns are the time and the rate",
          "Keep only those two, or name them time and Mbps.");
    }
    int rate = width > 2 ? named.get(0) : time == 1 || named.equals(List.of(0)) ? 0 : 1;
    time = width > 2 ? time : 1 - rate;
    // Words that do not line up with the columns still name their units.
    String all = String.join(" ", names);
    return new Shape(
        dialect,
        Math.max(width, width > 2 ? names.size() : 2),
        time,
        rate,
        MILLIS.matcher(names.size() == width ? names.get(time) : all).matches() ? 1e-3 : 1,
        rateUnit(names.size() == width ? names.get(rate) : all));
  }

  private double rateUnit(String name) {
    if (name.matches(".*((?i:byte)|[kKMG]B(ps|/s)|\\bB/s).*") && !name.matches(".*MBPS.*")) {
      throw new BadInput(
          lines.place(1), Excerpt.of(name) + " counts bytes", "Give the rates in Mbps.");
    }
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.matches(".*(kb|kilobit).*")
        ? 1e3
        : lower.matches(".*(gb|gigabit).*")
            ? 1e9
            : lower.matches("(.*[^a-z])?(bps|bits?/s|bits.per.s).*") ? 1 : 1e6;
  }

  private String place() {
    return lines.place(lines.number());
  }

  private static boolean isEmpty(String line) {
    return line.matches("[\\s,;|]*|\\s*#.*|(?i)\"?sep=.*");
  }

  private static boolean hasNumber(List<String> row, CsvDialect dialect) {
    return numbers(row, dialect) > 0;
  }

  private static long numbers(List<String> row, CsvDialect dialect) {
    return IntStream.range(0, row.size())
        .filter(column -> !Double.isNaN(number(row, column, dialect)))
        .count();
  }

  /**
   * A comma within a field is a decimal mark, unless it might group thousands in a file of commas.
   */
  private static double number(List<String> row, int column, CsvDialect dialect) {
    String field =
        column >= row.size()
            ? ""
            : dialect.separator() == ',' && row.get(column).matches("[1-9]\\d{0,2},\\d{3}")
                ? ""
                : row.get(column).replaceFirst("^(\\d+),(\\d+)$", "$1.$2");
    field = Normalizer.normalize(field, Normalizer.Form.NFKC);
    return NUMBER.matcher(field).matches() ? Double.parseDouble(field) : Double.NaN;
  }
}
