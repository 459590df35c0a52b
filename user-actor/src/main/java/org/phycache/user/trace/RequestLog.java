package org.phycache.user.trace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Collects requests in the file's order, as a format finds them, and makes a trace of them. */
final class RequestLog {
  /** The client of a file that names none. */
  static final String SOLE_CLIENT = "";

  private record Skipped(int firstLine, int count) {}

  private final TraceOptions options;
  private final Limits limits;
  private final IdColumn clients = new IdColumn();
  private final IdColumn objects = new IdColumn();
  private final IntArrayList lines = new IntArrayList();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Skipped> skipped = new LinkedHashMap<>();
  private TimeColumn times;
  private TraceOptions.Columns columns;
  private String firstTime = "";
  private boolean timed;
  private boolean coarseClock;

  RequestLog(TraceOptions options, Limits limits) {
    this.options = options;
    this.limits = limits;
    this.columns = options.columns();
    this.times = new TimeColumn(options.timeFormat(), this::place);
  }

  /** Says where the format finds each part of a request. */
  void describe(String time, String user, String object) {
    columns = new TraceOptions.Columns(time, user, object);
  }

  void add(int line, String time, String client, String object) {
    if (isEmpty()) {
      firstTime = time;
      timed = true;
    }
    times.add(line, time);
    addUntimed(line, client, object);
  }

  /** For a file in which no row has a time. */
  void addUntimed(int line, String client, String object) {
    clients.add(client);
    objects.add(object);
    lines.add(line);
    checkLimit(line, lines.size(), limits.requests(), "requests");
    checkLimit(line, clients.distinct(), limits.ids(), "clients");
    checkLimit(line, objects.distinct(), limits.ids(), "objects");
  }

  /** Notes a comment. Those among the rows earn a warning, as one may be a disabled request. */
  void skipComment(int line) {
    if (!isEmpty()) {
      skip(line, "a comment that starts with \"#\"");
    }
  }

  /** Notes a row that is no request. Each kind earns one warning. */
  void skip(int line, String kind) {
    skipped.merge(
        kind, new Skipped(line, 1), (old, one) -> new Skipped(old.firstLine(), old.count() + 1));
  }

  void warn(int line, String message) {
    warnings.add(place(line) + ": " + message);
  }

  void warnAtLastRequest(String message) {
    warn(lines.getInt(lines.size() - 1), message);
  }

  /** Tells, before the first row, the unit that the header gives. The user's own choice stands. */
  void expectUnit(String unit) {
    if (times.isAutomatic()) {
      times = new TimeColumn(unit, this::place);
    }
  }

  /** Tells that times were cut to whole seconds, whatever they count from. */
  void expectCoarseClock() {
    coarseClock = true;
  }

  /** Tells which of "1.250" and "1,250" this kind of file means as a fraction. */
  void expectDecimalMark(char mark) {
    times.expectDecimalMark(mark);
  }

  boolean isTime(String text) {
    return times.canRead(text);
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  Trace toTrace(String format, String compression) {
    skipped.forEach(
        (kind, rows) ->
            warn(rows.firstLine(), "skipped " + kind + " (" + rows.count() + " in all)."));
    int[] order = IntStream.range(0, lines.size()).toArray();
    long[] micros;
    boolean spread = false;
    if (timed) {
      long[] sorted = sortByTime(order);
      spread = maySpread(sorted) && WholeSeconds.spread(sorted);
      micros =
          new Timeline(sorted, i -> lines.getInt(order[i]))
              .fromZero(options.maxGapSeconds(), this::warn);
    } else {
      micros = Arrays.stream(order).mapToLong(row -> row * 1_000_000L).toArray();
      if (order.length > 1 && objects.distinct() == order.length) {
        warn(lines.getInt(0), "no id occurs twice. Check that these are ids, and not whole rows.");
      }
    }
    var source = new TraceSource(format, compression, columns, timed, spread);
    return new Trace(source, micros, clients.inOrder(order), objects.inOrder(order), warnings);
  }

  /** Sorts the rows in place, and returns their times. */
  private long[] sortByTime(int[] order) {
    LongList written = times.micros();
    IntArrays.mergeSort(order, (a, b) -> Long.compare(written.getLong(a), written.getLong(b)));
    long[] sorted = Arrays.stream(order).mapToLong(written::getLong).toArray();
    if (times.isAutomatic()) {
      SpreadsheetTimes.doubt(firstTime, (sorted[sorted.length - 1] - sorted[0]) / 1e6)
          .ifPresent(doubt -> warn(lines.getInt(0), doubt));
    }
    return sorted;
  }

  private boolean maySpread(long[] sortedMicros) {
    return switch (options.spread()) {
      case AUTO -> coarseClock || WholeSeconds.areDates(sortedMicros);
      case ALWAYS -> true;
      case NEVER -> false;
    };
  }

  private String place(int line) {
    return options.file() + ":" + line;
  }

  private void checkLimit(int line, int count, int limit, String what) {
    if (count > limit) {
      throw Limits.exceeded(place(line), limit, what);
    }
  }
}
