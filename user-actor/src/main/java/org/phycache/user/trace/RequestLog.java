package org.phycache.user.trace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Collects requests in the file's order, as a format finds them, and makes a trace of them. */
final class RequestLog {
  private final IntFunction<String> place;
  private final Limits limits;
  private final TimeColumn times;
  private final IdColumn clients = new IdColumn();
  private final IdColumn objects = new IdColumn();
  private final IntArrayList lines = new IntArrayList();
  private final List<String> warnings = new ArrayList<>();
  private String firstTime = "";
  private int comments;
  private int firstCommentLine;

  RequestLog(IntFunction<String> place, String timeFormat, Limits limits) {
    this.place = place;
    this.limits = limits;
    this.times = new TimeColumn(timeFormat, place);
  }

  void add(int line, String time, String client, String object) {
    if (isEmpty()) {
      firstTime = time;
    }
    times.add(line, time);
    clients.add(client);
    objects.add(object);
    lines.add(line);
    checkLimit(line, lines.size(), limits.requests(), "requests");
    checkLimit(line, clients.distinct(), limits.ids(), "clients");
    checkLimit(line, objects.distinct(), limits.ids(), "objects");
  }

  /** Notes a comment. Those among the rows earn a warning, as one may be a disabled request. */
  void skipComment(int line) {
    if (!isEmpty() && comments++ == 0) {
      firstCommentLine = line;
    }
  }

  void warn(int line, String message) {
    warnings.add(place.apply(line) + ": " + message);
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

  Trace toTrace(String format, double maxGapSeconds) {
    if (comments > 0) {
      warn(firstCommentLine, "skipped a comment that starts with \"#\" (" + comments + " in all).");
    }
    LongList written = times.micros();
    int[] order = IntStream.range(0, lines.size()).toArray();
    IntArrays.mergeSort(order, (a, b) -> Long.compare(written.getLong(a), written.getLong(b)));
    long[] sorted = Arrays.stream(order).mapToLong(written::getLong).toArray();
    if (times.isAutomatic()) {
      SpreadsheetTimes.doubt(firstTime, (sorted[sorted.length - 1] - sorted[0]) / 1e6)
          .ifPresent(doubt -> warn(lines.getInt(0), doubt));
    }
    var timeline = new Timeline(sorted, i -> lines.getInt(order[i]));
    long[] micros = timeline.fromZero(maxGapSeconds, this::warn);
    return new Trace(format, micros, clients.inOrder(order), objects.inOrder(order), warnings);
  }

  private void checkLimit(int line, int count, int limit, String what) {
    if (count > limit) {
      throw Limits.exceeded(place.apply(line), limit, what);
    }
  }
}
