package org.phycache.deploy.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.metrics.Field;
import org.phycache.common.metrics.Fields;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;

/** A run's frames in a bounded number of bins. When they fill up, neighbours merge. */
final class RunCourse {
  /** Even, so that bins merge in pairs. */
  static final int MAX_BINS = 160;

  /** A column of frames.csv. A ratio is weighted by what it counts, and the rest by time. */
  private record Measure(Field column, @Nullable Field weight) {}

  private static final List<Measure> MEASURES =
      Stream.concat(
              Stream.of(
                  new Measure(Fields.CHUNKS_IN_FLIGHT, null),
                  new Measure(Fields.DELAY, Fields.DELIVERIES),
                  new Measure(Fields.COMP_CHUNK_SHARE, Fields.DELIVERIES),
                  new Measure(Fields.COMP_SLOT_SHARE, null),
                  new Measure(Fields.BACKHAUL_USE, null),
                  new Measure(Fields.HIT_RATIO, Fields.REQUESTS),
                  new Measure(Fields.HANDOVERS, null)),
              Fields.PARTS.stream().map(part -> new Measure(part, Fields.FINISHED)))
          .toList();

  private record Total(double sum, double weight) {
    Total plus(Total other) {
      return new Total(sum + other.sum, weight + other.weight);
    }
  }

  private record Bin(double endSeconds, int frames, Map<Field, Total> totals) {
    Bin plus(Bin later) {
      Map<Field, Total> both = new HashMap<>(totals);
      later.totals.forEach((field, total) -> both.merge(field, total, Total::plus));
      return new Bin(later.endSeconds, frames + later.frames, both);
    }

    Sample sample(Field field) {
      Total total = totals.get(field);
      int scale = field.unit() == Field.Unit.SHARE ? 100 : 1;
      return new Sample(endSeconds, total == null ? null : scale * (total.sum() / total.weight()));
    }
  }

  private List<Bin> bins = new ArrayList<>();
  private int framesPerBin = 1;

  void add(RunRow frame) {
    Bin next = bin(frame);
    int last = bins.size() - 1;
    if (last >= 0 && bins.get(last).frames() < framesPerBin) {
      bins.set(last, bins.get(last).plus(next));
      return;
    }
    if (bins.size() == MAX_BINS) {
      halve();
    }
    bins.add(next);
  }

  double endSeconds() {
    return bins.isEmpty() ? 0 : bins.get(bins.size() - 1).endSeconds();
  }

  int framesPerBin() {
    return framesPerBin;
  }

  /** The mean of each bin, at the bin's end. A share is in per cent. */
  List<Sample> samples(Field field) {
    return bins.stream().map(bin -> bin.sample(field)).toList();
  }

  Series line(String label, Field field) {
    return new Series(label, samples(field));
  }

  private Bin bin(RunRow frame) {
    double end = frame.number("time_s");
    Map<Field, Total> totals = new HashMap<>();
    for (Measure measure : MEASURES) {
      Double value = frame.optional(measure.column);
      double weight = measure.weight == null ? end - endSeconds() : frame.number(measure.weight);
      if (value != null && weight > 0) {
        totals.put(measure.column, new Total(value * weight, weight));
      }
    }
    return new Bin(end, 1, totals);
  }

  /** The same in at most so many bins. */
  RunCourse coarser(int most) {
    RunCourse other = new RunCourse();
    other.bins = bins;
    other.framesPerBin = framesPerBin;
    while (other.bins.size() > most) {
      other.halve();
    }
    return other;
  }

  private void halve() {
    List<Bin> merged = new ArrayList<>();
    for (int index = 0; index < bins.size(); index += 2) {
      merged.add(
          index + 1 < bins.size() ? bins.get(index).plus(bins.get(index + 1)) : bins.get(index));
    }
    bins = merged;
    framesPerBin *= 2;
  }
}
