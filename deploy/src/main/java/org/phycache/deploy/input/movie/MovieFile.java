package org.phycache.deploy.input.movie;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.phycache.common.config.Timing;
import org.phycache.common.video.Movie;
import org.phycache.deploy.input.text.JsonValue;
import org.phycache.deploy.input.text.LastRead;
import org.phycache.deploy.input.text.WholeFile;
import org.phycache.error.BadInput;
import org.phycache.user.video.Movies;

/** Reads a movie in Sabre's format. */
public final class MovieFile {
  private static final String CURE =
      "Give Sabre's JSON, with segment_duration_ms, bitrates_kbps and segment_sizes_bits.";

  private static final LastRead<Movie> LAST = new LastRead<>();

  private MovieFile() {}

  public static Movie read(Path path, Timing time) {
    return LAST.get(path, time.slotSeconds(), () -> parse(path, time));
  }

  private static Movie parse(Path path, Timing time) {
    JsonValue json = WholeFile.read(path, lines -> JsonValue.read(lines, CURE));
    double seconds =
        json.field("segment_duration_ms", CURE).within("segment_duration_ms", 1, 1e8) / 1000;
    JsonValue ladder = json.field("bitrates_kbps", CURE);
    long[] given =
        ladder.items().stream()
            .mapToLong(rate -> Math.round(1000 * rate.within("a bitrate", 0.001, 1e9)))
            .toArray();
    if (given.length == 0
        || given.length > Movie.MAX_RUNGS
        || LongStream.of(given).distinct().count() < given.length) {
      throw new BadInput(
          ladder.place(),
          "bitrates_kbps must list 1 to " + Movie.MAX_RUNGS + " bitrates, each once",
          CURE);
    }
    // A manifest may list its best bitrate first.
    List<Integer> rising =
        IntStream.range(0, given.length)
            .boxed()
            .sorted(Comparator.comparingLong(place -> given[place]))
            .toList();
    JsonValue segments = json.field("segment_sizes_bits", CURE);
    if (segments.items().isEmpty() || segments.items().size() > Movies.MAX_SEGMENTS) {
      throw new BadInput(
          segments.place(),
          "segment_sizes_bits must list 1 to " + Movies.MAX_SEGMENTS + " segments",
          CURE);
    }
    LongList sizes = new LongArrayList();
    for (JsonValue segment : segments.items()) {
      String name = "segment " + sizes.size() / given.length;
      if (segment.items().size() != given.length) {
        throw new BadInput(
            segment.place(),
            name + " has " + segment.items().size() + " sizes for " + given.length + " bitrates",
            "Give a list for each segment, with its size at each bitrate.");
      }
      rising.forEach(
          place ->
              sizes.add(
                  Math.round(segment.items().get(place).within("a size of " + name, 1, 1e15))));
    }
    return Movies.movie(
        LongArrayList.toList(LongStream.of(given).sorted()),
        seconds,
        segments.items().size(),
        sizes,
        time);
  }
}
