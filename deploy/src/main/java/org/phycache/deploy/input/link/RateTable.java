package org.phycache.deploy.input.link;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
  /** Larger times count from 1970. */
  private static final double EPOCH_SECONDS = 1e9;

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

  RecordedLink read() {
    new DelimitedRows(lines, top.header(), this, this, "rate").read(top.linesAboveData() > 0);
    skips.warnings(rates.size()).forEach(warnings);
    if (rates.isEmpty()) {
      throw new BadInput(sample.place(), "the file has no rates", LinkTraceFile.CURE);
    }
    long[] micros = times.micros().toLongArray();
    boolean isClock =
        !columns.areDurations()
            && sample.mostly(columns.time(), time -> !(Decimal.of(time, true) < EPOCH_SECONDS));
    Optional<RowTimes> starts =
        columns.areDurations()
            ? Optional.empty()
            : Optional.of(new RowTimes(micros, this::placeOfRow));
    if (!isClock) {
      timeUnit.checkTimes(
          micros, starts.map(RowTimes::steps).orElse(LongStream.of(micros)), sample.place());
      timeUnit.assumption("times").ifPresent(assumed::add);
    }
    if (top.header().dialect().decimalMark() == ',') {
      rateUnit.checkPoints(sample.values(columns.rate()), sample.place());
    }
    rateUnit.checkRates(rates.doubleStream(), sample.place());
    rateUnit.assumption("rates").ifPresent(assumed::add);
    Periods periods = periods(starts.map(rows -> rows.durations(holdBefore(rows))).orElse(micros));
    return new RecordedLink(
        "table",
        new RecordedLink.Parts(sample.label(columns.time()), sample.label(columns.rate())),
        new RecordedLink.Parts(
            isClock ? "date" : timeUnit.unit().symbol(), rateUnit.unit().symbol()),
        assumed,
        periods);
  }

  private boolean holdBefore(RowTimes rows) {
    if (holds != Choices.Holds.AUTO) {
      return holds == Choices.Holds.BEFORE;
    }
    boolean before = !RateColumns.areNamedIn(sample.names()) && rows.lookMeasured();
    assumed.add(
        "Each rate holds %s its time (%s)."
            .formatted(before ? "before" : "after", Keys.BACKHAUL_TRACE_HOLDS));
    return before;
  }

  private Periods periods(long[] durations) {
    Periods periods = new Periods();
    double micros = 0;
    for (int row = 0; row < durations.length; row++) {
      if (durations[row] < 0 || rates.getDouble(row) > LinkTraceFile.MAX_BITS_PER_SECOND) {
        throw new BadInput(
            placeOfRow(row),
            durations[row] < 0 ? "the duration is negative" : "the rate is over 10 Tbps",
            "Correct or remove the row.");
      }
      micros += (double) durations[row];
      periods.add(rates.getDouble(row), micros / 1e6);
    }
    if (micros == 0) {
      throw new BadInput(sample.place(), "no row lasts any time", LinkTraceFile.CURE);
    }
    return periods;
  }

  private String placeOfRow(int row) {
    return place(rowLines.getInt(row));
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
