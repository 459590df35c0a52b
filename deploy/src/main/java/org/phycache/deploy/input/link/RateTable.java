package org.phycache.deploy.input.link;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.phycache.common.settings.Choices;
import org.phycache.common.settings.Excerpt;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.deploy.input.table.Decimal;
import org.phycache.deploy.input.table.DelimitedRows;
import org.phycache.deploy.input.table.Header;
import org.phycache.deploy.input.table.Measure;
import org.phycache.deploy.input.table.Reading;
import org.phycache.deploy.input.table.Role;
import org.phycache.deploy.input.table.Rows;
import org.phycache.deploy.input.table.Sample;
import org.phycache.deploy.input.table.TimeColumn;
import org.phycache.deploy.input.text.Skips;
import org.phycache.deploy.input.text.TextLines;
import org.phycache.error.BadInput;

/** Reads a link from a table that has a time or a duration, and a rate, in each row. */
final class RateTable implements Rows, Reading {
  /** More Mbps than this, in most rows, are likelier to be kbps. */
  private static final double LIKELY_MBPS = 1000;

  /**
   * Longer steps that add up to {@link #LIKELY_SPAN} are likelier to be ms, unless a clock sets
   * them.
   */
  private static final double LIKELY_STEP = 100;

  private static final double LIKELY_SPAN = 2000;

  /** Spreadsheets count days from 1900, so this one is in 1995. */
  private static final double FIRST_SPREADSHEET_DAY = 35_000;

  private static final long JITTER_MICROS = 2000;

  private final TextLines lines;
  private final RateHeader top;
  private final Consumer<String> warnings;
  private final Choices.Holds holds;
  private final Sample sample;
  private final RateColumns columns;
  private final int date;
  private final ColumnUnit timeUnit;
  private final ColumnUnit rateUnit;
  private final TimeColumn times;
  private final DoubleList rates = new DoubleArrayList();
  private final IntList rowLines = new IntArrayList();
  private final Skips skips = new Skips(false);
  private final List<String> assumed = new ArrayList<>();

  RateTable(TextLines lines, RateHeader top, KeyValues keys, Consumer<String> warnings) {
    this.lines = lines;
    this.top = top;
    this.warnings = warnings;
    holds = keys.get(Keys.BACKHAUL_TRACE_HOLDS);
    Header header = top.header();
    String place = lines.place(header.linesAbove() + 1);
    sample =
        new Sample(
            header.names(), header.firstRows(lines, top.linesAboveData() > 0), place, warnings);
    Setting timeKey = keys.get(Keys.BACKHAUL_TRACE_UNITS_TIME);
    boolean givesDates = !timeKey.is(ColumnUnit.AS_NAMED) && !timeKey.text().matches("\\p{L}+");
    TimeColumn anyTime =
        new TimeColumn(timeKey.key(), givesDates ? timeKey.text() : Role.AUTO, lines::place);
    columns = RateColumns.of(sample, keys, anyTime::canRead);
    date = sample.named("date");
    timeUnit =
        ColumnUnit.of(
            givesDates ? Keys.BACKHAUL_TRACE_UNITS_TIME.set("s", place) : timeKey,
            Measure.TIME,
            "s",
            sample.label(columns.time()),
            top.isNamed() ? "" : top.caption(),
            place);
    rateUnit =
        ColumnUnit.of(
            keys.get(Keys.BACKHAUL_TRACE_UNITS_RATE),
            Measure.RATE,
            "Mbps",
            sample.label(columns.rate()),
            String.join(
                " ", top.notes().subList(0, top.linesAboveData() - (top.isNamed() ? 1 : 0))),
            place);
    times = anyTime.in(timeUnit.unit());
    times.expectDecimalMark(
        header.dialect().separator() != ','
                && sample.values(columns.time()).anyMatch(time -> time.contains(","))
            ? ','
            : '.');
  }

  static BadInput goesBack(String place) {
    return new BadInput(
        place, "the time goes back", "Sort the rows by time. " + LinkTraceFile.CURE);
  }

  RecordedLink read() {
    new DelimitedRows(lines, top.header(), this, this, "rate").read(top.linesAboveData() > 0);
    skips.warnings(rates.size()).forEach(warnings);
    if (rates.isEmpty()) {
      throw new BadInput(sample.place(), "the file has no rates", LinkTraceFile.CURE);
    }
    long[] micros = times.micros().toLongArray();
    long[] steps = columns.areDurations() ? micros : steps(micros);
    boolean isClock =
        !columns.areDurations()
            && sample.mostly(columns.time(), time -> !(Decimal.of(time, true) < 1e9));
    if (!isClock) {
      checkTimeUnit((double) micros[0] / 1e6, steps);
    }
    checkRateUnit();
    return new RecordedLink(
        "table",
        new RecordedLink.Parts(sample.label(columns.time()), sample.label(columns.rate())),
        new RecordedLink.Parts(
            isClock ? "date" : timeUnit.unit().symbol(), rateUnit.unit().symbol()),
        assumed,
        periods(columns.areDurations() ? steps : durations(micros, steps)));
  }

  private long[] steps(long[] micros) {
    long[] steps = new long[micros.length - 1];
    for (int row = 1; row < micros.length; row++) {
      steps[row - 1] = micros[row] - micros[row - 1];
      if (steps[row - 1] < 0) {
        throw goesBack(place(rowLines.getInt(row)));
      }
    }
    return steps;
  }

  /** How long each row's rate holds. A lone row is a steady rate. */
  private long[] durations(long[] micros, long[] steps) {
    long lastStep = LongStream.of(steps).filter(step -> step > 0).reduce((a, b) -> b).orElse(0);
    boolean before =
        holds == Choices.Holds.AUTO ? isMeasured(micros, steps) : holds == Choices.Holds.BEFORE;
    if (holds == Choices.Holds.AUTO) {
      assumed.add(
          "Each rate holds %s its time (%s)."
              .formatted(before ? "before" : "after", Keys.BACKHAUL_TRACE_HOLDS));
    }
    if (before && lastStep > 0) {
      return LongStream.concat(LongStream.of(0), LongStream.of(steps)).toArray();
    }
    // A table that draws the corners of its steps gives each time twice, and ends with its last
    // row.
    boolean corners =
        steps.length > 2
            && steps.length % 2 == 1
            && IntStream.range(0, steps.length).allMatch(i -> (steps[i] == 0) == (i % 2 == 1));
    long last = corners ? 0 : lastStep > 0 ? lastStep : 1_000_000;
    return LongStream.concat(LongStream.of(steps), LongStream.of(last)).toArray();
  }

  /** A program that measures writes no header, and a row whenever a download has ended. */
  private boolean isMeasured(long[] micros, long[] steps) {
    LongSummaryStatistics spread = LongStream.of(steps).summaryStatistics();
    return !RateColumns.areNamedIn(sample.names())
        && steps.length > 1
        && spread.getMax() - spread.getMin() > JITTER_MICROS
        && 2 * LongStream.of(micros).filter(time -> time % 1_000_000 != 0).count() >= micros.length;
  }

  private Periods periods(long[] durations) {
    Periods periods = new Periods();
    double micros = 0;
    for (int row = 0; row < durations.length; row++) {
      if (durations[row] < 0) {
        throw new BadInput(
            place(rowLines.getInt(row)), "the duration is negative", "Correct or remove the row.");
      }
      micros += (double) durations[row];
      periods.add(rates.getDouble(row), micros / 1e6);
    }
    if (micros == 0) {
      throw new BadInput(sample.place(), "no row lasts any time", LinkTraceFile.CURE);
    }
    return periods;
  }

  private void checkTimeUnit(double first, long[] steps) {
    double step = median(LongStream.of(steps).mapToDouble(micros -> micros / 1e6));
    boolean isPolled = step % 3600 == 0 || (step % 60 == 0 && 3600 % step == 0);
    if (step >= LIKELY_STEP && !isPolled && step * rates.size() >= LIKELY_SPAN) {
      timeUnit.doubt(sample.place(), "the rows are typically " + Math.round(step) + " apart", "ms");
    }
    if (first > FIRST_SPREADSHEET_DAY
        && first < 2 * FIRST_SPREADSHEET_DAY
        && step > 0
        && step < 0.05) {
      timeUnit.doubt(
          sample.place(), "the times look like the day numbers of a spreadsheet", "days");
    }
    if (timeUnit.isAssumed()) {
      assumed.add("The times are seconds (" + timeUnit.key().key() + ").");
    }
  }

  private void checkRateUnit() {
    List<String> dotted =
        sample.values(columns.rate()).filter(rate -> !rate.matches("\\d{1,3}")).toList();
    if (top.header().dialect().decimalMark() == ','
        && !rateUnit.key().is(ColumnUnit.AS_NAMED)
        && !dotted.isEmpty()
        && dotted.stream().allMatch(rate -> rate.matches("[1-9]\\d{0,2}\\.\\d{3}"))) {
      throw new BadInput(
          sample.place(),
          "cannot tell a decimal mark from a thousands separator in " + Excerpt.of(dotted.get(0)),
          "Remove the points if they group thousands. If they are decimal, add --set "
              + rateUnit.key().key()
              + "=as-named.");
    }
    double mbps = median(rates.doubleStream()) / 1e6;
    if (mbps > LIKELY_MBPS) {
      rateUnit.doubt(sample.place(), "the rates are typically " + Math.round(mbps), "kbps");
    }
    if (rateUnit.isAssumed()) {
      assumed.add("The rates are Mbps (" + rateUnit.key().key() + ").");
    }
    for (int row = 0; row < rates.size(); row++) {
      if (rates.getDouble(row) > LinkTraceFile.MAX_BITS_PER_SECOND) {
        throw new BadInput(
            place(rowLines.getInt(row)),
            "the rate is over 10 Tbps",
            "Check " + rateUnit.key().key() + ".");
      }
    }
  }

  /** Of those above 0, or 0. */
  private static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> value > 0).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  private String time(List<String> row) {
    return Normalizer.normalize(Sample.time(row, columns.time(), date), Normalizer.Form.NFKC);
  }

  private double rate(List<String> row) {
    return Decimal.of(Sample.value(row, columns.rate()), top.header().dialect().separator() != ',');
  }

  @Override
  public boolean isData(List<String> row) {
    return row.size() == top.width() && rate(row) >= 0 && hasTime(row);
  }

  @Override
  public boolean hasTime(List<String> row) {
    return times.canRead(time(row));
  }

  @Override
  public boolean repeatsHeader(List<String> row) {
    return row.equals(top.header().dialect().split(top.caption()));
  }

  @Override
  public void add(int line, List<String> row) {
    double rate = rate(row);
    if (row.get(0).startsWith("#") && RateHeader.isEmpty(row.get(0))) {
      return;
    }
    if (!(rate >= 0)) {
      throw new BadInput(
          place(line),
          Excerpt.of(String.join(", ", row)) + " is not a time and a rate of 0 or more",
          LinkTraceFile.CURE);
    }
    times.add(line, time(row));
    rates.add(rate * rateUnit.unit().factor());
    rowLines.add(line);
  }

  @Override
  public String place(int line) {
    return lines.place(line);
  }

  @Override
  public void skip(int line, String kind) {
    skips.add(kind, () -> place(line));
  }

  @Override
  public void skipComment(int line) {
    // The rate before it holds on, so nothing is lost.
  }

  @Override
  public void skipBad(BadInput flaw) {
    skips.addBad(flaw, rates.size());
  }
}
