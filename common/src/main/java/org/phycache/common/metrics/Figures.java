package org.phycache.common.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The value of each {@link Field} for the network, a cell, a user or a frame. */
public final class Figures {
  private final double[] values;
  private final @Nullable MainDelay mainDelay;

  /** {@code reported} gives the figures that have no formula. */
  Figures(Totals totals, Consumer<Collector.Sink> reported) {
    double[] all = Fields.values(totals);
    reported.accept(
        (field, value) -> all[field.index()] = value == null ? Double.NaN : value.doubleValue());
    values = all;
    mainDelay = totals.mainDelay();
  }

  /** NaN where there was nothing to count. */
  public double number(Field field) {
    return values[field.index()];
  }

  /** Null where there was nothing to count. */
  public @Nullable Double optional(Field field) {
    return Double.isNaN(number(field)) ? null : number(field);
  }

  public long count(Field field) {
    return (long) number(field);
  }

  /** As a file has it: a count is whole, and null is nothing to count. */
  public @Nullable Number value(Field field) {
    Double value = optional(field);
    return value != null && field.unit() == Field.Unit.COUNT ? (Number) count(field) : value;
  }

  /** Null where no request has ended, and in a frame. */
  public @Nullable MainDelay mainDelay() {
    return mainDelay;
  }

  /** Of the network or a frame. */
  ChunkCounts chunks() {
    return new ChunkCounts(
        count(Fields.CHUNKS_REQUESTED),
        count(Fields.CHUNKS_DELIVERED),
        count(Fields.CHUNKS_IN_FLIGHT),
        count(Fields.CHUNKS_FAILED),
        count(Fields.CHUNKS_RETRANSMITTED));
  }

  /** The values of those rows that have one. */
  public static DoubleStream column(List<Figures> rows, Field field) {
    return rows.stream()
        .mapToDouble(row -> row.number(field))
        .filter(value -> !Double.isNaN(value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Figures that
        && Arrays.equals(values, that.values)
        && Objects.equals(mainDelay, that.mainDelay);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values) + ", " + mainDelay;
  }
}
