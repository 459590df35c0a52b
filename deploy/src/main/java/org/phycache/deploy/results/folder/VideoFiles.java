package org.phycache.deploy.results.folder;

import java.io.IOException;
import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.metrics.video.Audience;
import org.phycache.common.metrics.video.SessionRow;
import org.phycache.common.video.Movie;
import org.phycache.deploy.results.folder.CsvTable.Column;

/** The tables of a run whose users watch video. Scripts rely on the columns' names. */
public final class VideoFiles {
  public static final String SESSIONS = "sessions.csv";
  public static final String BITRATES = "bitrates.csv";
  public static final String PLAYBACK = "playback.csv";
  static final List<String> NAMES = List.of(SESSIONS, BITRATES, PLAYBACK);

  private VideoFiles() {}

  static void write(Audience audience, RunPlan plan, ResultFolder folder) throws IOException {
    Timing time = plan.scenario().time();
    Movie movie = plan.catalog().titles().orElseThrow().movie();
    CsvTable.write(folder.draft(SESSIONS), sessions(time, movie), audience.sessions());
    CsvTable.write(
        folder.draft(BITRATES),
        List.<Column<Integer>>of(
            new Column<>("bitrate_mbps", movie::mbps),
            new Column<>("played_segments", rung -> audience.playedByRung().getLong(rung)),
            new Column<>(
                "cached_bytes", rung -> audience.cachedByRung().getLong(rung) / Byte.SIZE)),
        RunFiles.ids(movie.rungs()));
    CsvTable.write(
        folder.draft(PLAYBACK),
        List.<Column<Audience.Arrival>>of(
            new Column<>("user", Audience.Arrival::user),
                new Column<>("time_s", row -> time.seconds(row.slot())),
            new Column<>("title", Audience.Arrival::title),
                new Column<>("segment", Audience.Arrival::segment),
            new Column<>("bitrate_mbps", row -> movie.mbps(row.rung())),
                new Column<>("hit", Audience.Arrival::hit),
            new Column<>("buffer_before_s", row -> time.seconds(row.bufferBefore())),
                new Column<>("buffer_s", row -> time.seconds(row.bufferAfter()))),
        audience.course());
  }

  private static List<Column<SessionRow>> sessions(Timing time, Movie movie) {
    return List.of(
        new Column<>("user", SessionRow::user),
        new Column<>("cell", SessionRow::cell),
        new Column<>("title", SessionRow::title),
        new Column<>("start_s", row -> time.seconds(row.from())),
        new Column<>("end_s", row -> time.seconds(row.until())),
        new Column<>("length_s", row -> time.seconds(row.until() - row.from())),
        new Column<>("startup_s", row -> time.seconds((double) row.watched().startSlots())),
        new Column<>("play_s", row -> time.seconds((double) row.watched().playSlots())),
        new Column<>("stall_s", row -> time.seconds((double) row.watched().stallSlots())),
        new Column<>("stalls", row -> row.watched().stalls()),
        new Column<>("stall_share", row -> row.watched().stallShare()),
        new Column<>("segments", row -> row.watched().segments()),
        new Column<>("bitrate_mbps", row -> row.watched().bitrateMbps()),
        new Column<>("switch_mbps", row -> row.watched().switchMbps()),
        new Column<>("qoe", row -> row.watched().qoe(time, movie)),
        new Column<>("hit_ratio", row -> row.watched().hitRatio()),
        new Column<>("began_in_warm_up", row -> !row.whole()),
        new Column<>("finished", SessionRow::finished),
        new Column<>("first_segment_s", row -> time.seconds(row.waitSlots())),
        new Column<>("never_started", SessionRow::neverStarted));
  }
}
