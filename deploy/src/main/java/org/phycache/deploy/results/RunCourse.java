package org.phycache.deploy.results;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.metrics.Field;
import org.phycache.common.metrics.Fields;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;

/** A run's frames in a bounded number of bins. A frame that frames.csv leaves out was idle. */
final class RunCourse {
  static final int MAX_BINS = 160;

  /** The columns of frames.csv that are weighted by time. An idle frame has 0 in each. */
  private static final List<Field> OVER_TIME =
      List.of(
          Fields.CHUNKS_IN_FLIGHT, Fields.COMP_SLOT_SHARE, Fields.BACKHAUL_USE, Fields.HANDOVERS);

  /** A ratio is weighted by what it counts. */
  private static final Map<Field, Field> WEIGHTS =
      Stream.concat(
              Stream.of(
                  Map.entry(Fields.DELAY, Fields.DELIVERIES),
                  Map.entry(Fields.COMP_CHUNK_SHARE, Fields.DELIVERIES),
                  Map.entry(Fields.HIT_RATIO, Fields.REQUESTS)),
              Fields.PARTS.stream().map(part -> Map.entry(part, Fields.FINISHED)))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  private record Total(double sum, double weight) {
    Total plus(Total other) {
      return new Total(sum + other.sum, weight + other.weight);
    }
  }

  private final double frameSeconds;
  private final double endSeconds;
  private final int framesPerBin;
  private final List<Map<Field, Total>> bins;

  /** Of a run that lasted so long, in at most so many bins. */
  RunCourse(double frameSeconds, double endSeconds, int most) {
    this.frameSeconds = frameSeconds;
    this.endSeconds = endSeconds;
    int frames = frameEndingAt(endSeconds) + 1;
    framesPerBin = Math.max(1, 2 * Integer.highestOneBit((frames - 1) / most));
    bins =
        Stream.<Map<Field, Total>>generate(HashMap::new)
            .limit((frames + framesPerBin - 1) / framesPerBin)
            .toList();
  }

  void add(RunRow row) {
    double end = row.number("time_s");
    int frame = frameEndingAt(end);
    Map<Field, Total> bin = bins.get(Math.min(bins.size() - 1, Math.max(0, frame) / framesPerBin));
    OVER_TIME.forEach(field -> add(bin, field, row.optional(field), end - frame * frameSeconds));
    WEIGHTS.forEach((field, weight) -> add(bin, field, row.optional(field), row.number(weight)));
  }

  double endSeconds() {
    return endSeconds;
  }

  int framesPerBin() {
    return framesPerBin;
  }

  /** The mean of each bin, at the bin's end. A share is in per cent. */
  List<Sample> samples(Field field) {
    int scale = field.unit() == Field.Unit.SHARE ? 100 : 1;
    return IntStream.range(0, bins.size())
        .mapToObj(
            bin -> {
              Total total = bins.get(bin).getOrDefault(field, new Total(0, 0));
              double weight =
                  OVER_TIME.contains(field) ? endOf(bin) - endOf(bin - 1) : total.weight();
              return new Sample(endOf(bin), weight == 0 ? null : scale * (total.sum() / weight));
            })
        .toList();
  }

  Series line(String label, Field field) {
    return new Series(label, samples(field));
  }

  /** The same in at most so many bins. */
  RunCourse coarser(int most) {
    RunCourse other = new RunCourse(frameSeconds, endSeconds, Math.min(most, MAX_BINS));
    for (int bin = 0; bin < bins.size(); bin++) {
      Map<Field, Total> wider = other.bins.get(bin * framesPerBin / other.framesPerBin);
      bins.get(bin).forEach((field, total) -> wider.merge(field, total, Total::plus));
    }
    return other;
  }

  private static void add(
      Map<Field, Total> bin, Field field, @Nullable Double value, double weight) {
    if (value != null && weight > 0) {
      bin.merge(field, new Total(value * weight, weight), Total::plus);
    }
  }

  /** In decimals, so that three frames of 0.1 s end at 0.3 s. */
  private double endOf(int bin) {
    return Math.min(
        endSeconds,
        BigDecimal.valueOf(frameSeconds)
            .multiply(BigDecimal.valueOf((bin + 1L) * framesPerBin))
            .doubleValue());
  }

  /** Frames count from 0, and the last may be short. */
  private int frameEndingAt(double seconds) {
    return (int) Math.ceil(seconds / frameSeconds - 1e-6) - 1;
  }
}
