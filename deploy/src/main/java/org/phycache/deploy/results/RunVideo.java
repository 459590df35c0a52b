package org.phycache.deploy.results;

import static java.util.Objects.requireNonNull;
import static org.phycache.deploy.results.RunTables.headline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.metrics.Fields;
import org.phycache.deploy.results.folder.ResultFolder;
import org.phycache.deploy.results.folder.RunSummary;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.folder.VideoFiles;
import org.phycache.deploy.results.page.Axis;
import org.phycache.deploy.results.page.Block;
import org.phycache.deploy.results.page.Block.Headline;
import org.phycache.deploy.results.page.Chart;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;
import org.phycache.deploy.results.page.Chart.Style;
import org.phycache.deploy.results.page.Page;

/** The part of a run's page that says what its viewers saw. */
final class RunVideo {
  private static final int USERS = 3;
  private static final int SHOWN_SEGMENTS = 100;
  private static final int SPREAD_POINTS = 200;

  static final List<String> NAMES =
      Stream.concat(
              Stream.of(
                  "video-played",
                  "video-cached",
                  "video-bitrates",
                  "video-stalls",
                  "video-startups"),
              IntStream.rangeClosed(1, USERS)
                  .boxed()
                  .flatMap(place -> Stream.of("viewer-buffer-" + place, "viewer-bitrate-" + place)))
          .toList();

  private RunVideo() {}

  static List<Page.Section> sections(RunFolder run, Path folder) {
    if (!run.summary().has("video")) {
      return List.of();
    }
    List<RunRow> sessions = RunFolder.rows(folder.resolve(VideoFiles.SESSIONS));
    if (sessions.size() != run.summary().number(Fields.SESSIONS)) {
      throw ResultFolder.damaged(
          folder.resolve(VideoFiles.SESSIONS).toString(),
          "it does not have a row for each session");
    }
    List<RunRow> bitrates = RunFolder.rows(folder.resolve(VideoFiles.BITRATES));
    List<Block> blocks = new ArrayList<>(List.of(headlines(run.summary())));
    blocks.addAll(
        shares(
            bitrates,
            NAMES.get(0),
            "Bitrates that were played",
            "played_segments",
            "segments played (%)"));
    blocks.addAll(
        shares(
            bitrates,
            NAMES.get(1),
            "Bitrates in the stations' caches at the end",
            "cached_bytes",
            "cached bytes (%)"));
    blocks.add(
        spread(
            NAMES.get(2),
            "Spread of bitrate over sessions",
            "mean bitrate (Mbps)",
            sessions.stream().map(row -> row.optional("bitrate_mbps"))));
    blocks.add(
        spread(
            NAMES.get(3),
            "Spread of stalls over sessions",
            "time stalled (%)",
            sessions.stream().map(row -> row.percent("stall_share"))));
    blocks.add(
        spread(
            NAMES.get(4),
            "Spread of start-up over sessions",
            "start-up (s)",
            sessions.stream()
                .filter(
                    row ->
                        row.text("began_in_warm_up").equals("false")
                            ? row.number("length_s") > 0
                            : row.number("play_s") == 0
                                && row.number("startup_s") + row.number("stall_s") > 0)
                .map(row -> row.optional("first_segment_s"))));
    List<Block> viewers =
        new ArrayList<>(
            List.of(
                new Block.Paragraph(
                    "The first users to watch, for up to "
                        + SHOWN_SEGMENTS
                        + " segments each, warm-up included. A player stalls where its buffer is"
                        + " empty in mid-session. A hit comes quickly, and so can lead it to a"
                        + " bitrate that the next miss cannot keep up.")));
    RunFolder.rows(folder.resolve(VideoFiles.PLAYBACK)).stream()
        .collect(
            Collectors.groupingBy(
                row -> (int) row.number("user"), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .limit(USERS)
        .forEach(
            each ->
                viewers.addAll(
                    viewer(
                        viewers.size() / 2 + 1,
                        each.getKey(),
                        each.getValue().stream().limit(SHOWN_SEGMENTS).toList())));
    return List.of(
        new Page.Section("What viewers saw", blocks), new Page.Section("A few viewers", viewers));
  }

  private static Block headlines(RunSummary summary) {
    return new Block.Headlines(
        List.of(
            headline(summary, Fields.SESSIONS),
            headline(summary, Fields.BITRATE),
            headline(summary, Fields.STALL_SHARE),
            headline(summary, Fields.STALLED_SESSIONS),
            new Headline(
                Fields.NEVER_STARTED.label(),
                Text.roundedOrNone(summary.optional(Fields.NEVER_STARTED))),
            headline(summary, Fields.STARTUP),
            headline(summary, Fields.STARTUP_P95),
            headline(summary, Fields.BITRATE_CHANGE),
            headline(summary, Fields.QOE)));
  }

  /** Nothing if there is nothing to share out. */
  private static List<Block> shares(
      List<RunRow> bitrates, String name, String title, String column, String label) {
    double all = bitrates.stream().mapToDouble(row -> row.number(column)).sum();
    if (all == 0) {
      return List.of();
    }
    List<Sample> shares =
        bitrates.stream()
            .map(row -> new Sample(row.number("bitrate_mbps"), 100 * row.number(column) / all))
            .toList();
    List<Series> bars = List.of(new Series("", Style.BARS, shares));
    return List.of(
        new Chart(name, title, Axis.items("bitrate (Mbps)"), Axis.fromZero(label), bars));
  }

  private static Block spread(
      String name, String title, String label, Stream<@Nullable Double> values) {
    double[] sorted =
        values
            .filter(Objects::nonNull)
            .mapToDouble(value -> requireNonNull(value))
            .sorted()
            .toArray();
    List<Sample> steps = new ArrayList<>();
    int points = Math.min(SPREAD_POINTS, sorted.length);
    for (int point = 1; point <= points; point++) {
      double value = sorted[(int) ((long) point * sorted.length / points) - 1];
      steps.addAll(
          List.of(
              new Sample(value, 100.0 * (point - 1) / points),
              new Sample(value, 100.0 * point / points)));
    }
    return Chart.linear(
        name, title, label, "sessions with at most this (%)", new Series("sessions", steps));
  }

  private static List<Block> viewer(int place, int user, List<RunRow> arrivals) {
    List<Sample> buffer = new ArrayList<>();
    List<Sample> bitrate = new ArrayList<>();
    List<Sample> hits = new ArrayList<>();
    double dryAt = 0;
    for (RunRow row : arrivals) {
      double time = row.number("time_s");
      if (!buffer.isEmpty() && dryAt < time) {
        buffer.add(new Sample(dryAt, 0.0));
      }
      if (row.number("segment") == 0) {
        buffer.add(new Sample(time, null));
        bitrate.add(new Sample(time, null));
      }
      buffer.addAll(
          List.of(
              new Sample(time, row.number("buffer_before_s")),
              new Sample(time, row.number("buffer_s"))));
      bitrate.add(new Sample(time, row.number("bitrate_mbps")));
      if (row.text("hit").equals("true")) {
        hits.add(bitrate.get(bitrate.size() - 1));
      }
      dryAt = time + row.number("buffer_s");
    }
    return List.of(
        Chart.linear(
            "viewer-buffer-" + place,
            "Buffer of user " + user,
            "time (s)",
            "buffer (s)",
            new Series("buffer", buffer)),
        Chart.linear(
            "viewer-bitrate-" + place,
            "Bitrate of user " + user + ", by time of arrival",
            "time (s)",
            "bitrate (Mbps)",
            new Series("segments", bitrate),
            new Series("cache hit", Style.POINTS, hits)));
  }
}
