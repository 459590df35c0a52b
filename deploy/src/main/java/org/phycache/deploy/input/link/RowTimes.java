package org.phycache.deploy.input.link;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.phycache.error.BadInput;

/**
 * The times of a table's rows, from which follows how long each rate holds. All are microseconds.
 */
final class RowTimes {
  private static final long SECOND = 1_000_000;
  private static final long JITTER = 2000;

  private final long[] times;
  private final long[] steps;

  /** {@code place} names a row by its index. */
  RowTimes(long[] times, IntFunction<String> place) {
    this.times = times;
    steps = new long[times.length - 1];
    for (int row = 1; row < times.length; row++) {
      steps[row - 1] = times[row] - times[row - 1];
      if (steps[row - 1] < 0) {
        throw goesBack(place.apply(row));
      }
    }
  }

  static BadInput goesBack(String place) {
    return new BadInput(
        place, "the time goes back", "Sort the rows by time. " + LinkTraceFile.CURE);
  }

  LongStream steps() {
    return LongStream.of(steps);
  }

  /** A program that measures writes a row whenever a download has ended. */
  boolean lookMeasured() {
    return steps.length > 1
        && steps().max().orElseThrow() - steps().min().orElseThrow() > JITTER
        && 2 * LongStream.of(times).filter(time -> time % SECOND != 0).count() >= times.length;
  }

  /** A lone row is a steady rate. */
  long[] durations(boolean holdBefore) {
    long lastStep = steps().filter(step -> step > 0).reduce((earlier, later) -> later).orElse(0);
    if (holdBefore && lastStep > 0) {
      return LongStream.concat(LongStream.of(0), steps()).toArray();
    }
    long last = areCorners() ? 0 : lastStep > 0 ? lastStep : SECOND;
    return LongStream.concat(steps(), LongStream.of(last)).toArray();
  }

  /** A table that draws its steps gives each inner time twice, and ends with its last row. */
  private boolean areCorners() {
    return steps.length > 2
        && steps.length % 2 == 1
        && IntStream.range(0, steps.length).allMatch(i -> (steps[i] == 0) == (i % 2 == 1));
  }
}
