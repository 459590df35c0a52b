package org.phycache.deploy.results;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.results.page.Lines;

/** A run's frames in a bounded number of bins. When they fill up, neighbours merge. */
final class RunCourse {
  /** Even, so that bins merge in pairs. */
  static final int MAX_BINS = 160;

  /** A column of frames.csv. A ratio is weighted by what it counts, and the rest by time. */
  enum Measure {
    BACKLOG("chunks.in_flight", null, 1),
    DELAY("delay_s.mean", "deliveries", 1),
    COMP_CHUNKS("comp_chunk_share", "deliveries", 100),
    COMP_SLOTS("comp_slot_share", null, 100),
    BACKHAUL("backhaul_utilization", null, 100),
    HITS("hit_ratio", "requests", 100),
    HANDOVERS("handovers", null, 1);

    private final String column;
    private final @Nullable String weight;
    private final int scale;

    Measure(String column, @Nullable String weight, int scale) {
      this.column = column;
      this.weight = weight;
      this.scale = scale;
    }
  }

  private record Total(double sum, double weight) {
    Total plus(Total other) {
      return new Total(sum + other.sum, weight + other.weight);
    }
  }

  private record Bin(double endSeconds, int frames, Map<Measure, Total> totals) {
    Bin plus(Bin later) {
      Map<Measure, Total> both = new EnumMap<>(totals);
      later.totals.forEach((measure, total) -> both.merge(measure, total, Total::plus));
      return new Bin(later.endSeconds, frames + later.frames, both);
    }

    Lines.Sample sample(Measure measure) {
      Total total = totals.get(measure);
      return new Lines.Sample(
          endSeconds, total == null ? null : measure.scale * (total.sum() / total.weight()));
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

  /** The mean of each bin, at the bin's end. */
  Lines.Line line(String label, Measure measure) {
    return new Lines.Line(label, bins.stream().map(bin -> bin.sample(measure)).toList());
  }

  private Bin bin(RunRow frame) {
    double end = frame.number("time_s");
    Map<Measure, Total> totals = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      Double value =
          measure == Measure.HANDOVERS && !frame.has(measure.column)
              ? null
              : frame.optional(measure.column);
      double weight = measure.weight == null ? end - endSeconds() : frame.number(measure.weight);
      if (value != null && weight > 0) {
        totals.put(measure, new Total(value * weight, weight));
      }
    }
    return new Bin(end, 1, totals);
  }

  private void halve() {
    List<Bin> merged = new ArrayList<>();
    for (int index = 0; index < bins.size(); index += 2) {
      merged.add(bins.get(index).plus(bins.get(index + 1)));
    }
    bins = merged;
    framesPerBin *= 2;
  }
}
