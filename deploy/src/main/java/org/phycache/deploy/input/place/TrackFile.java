package org.phycache.deploy.input.place;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.phycache.common.network.TrackSamples;
import org.phycache.common.settings.Excerpt;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.text.LastRead;

/**
 * The tracks of {@code network.mobility.file}, in metres on the scenario's map. Times are in
 * seconds, and count from the file's first.
 *
 * @param tracks in order of first appearance
 */
public record TrackFile(
    List<TrackSamples> tracks,
    Origin origin,
    String format,
    PlaceFile.Columns columns,
    List<String> warnings) {

  /** Faster than any train. */
  private static final double MAX_METRES_PER_SECOND = 150;

  private static final LastRead<TrackFile> LAST = new LastRead<>();

  /** Empty unless the scenario names one. */
  public static Optional<TrackFile> read(Settings settings) {
    return settings
        .find(Keys.NETWORK_MOBILITY_FILE)
        .map(Settings::pathIn)
        .map(path -> read(path, settings));
  }

  private static TrackFile read(Path path, Settings settings) {
    Optional<Origin> map = SiteFiles.map(settings);
    PlaceOptions options =
        PlaceOptions.ofTracks(settings, map.map(Origin::units).orElse(Units.METRES));
    return LAST.get(path, List.of(options, map), () -> of(Survey.of(path, options, map), path));
  }

  private static TrackFile of(Survey survey, Path path) {
    PlaceFile file = survey.file();
    Map<String, TrackSamples> byId = new LinkedHashMap<>();
    for (int kept = 0; kept < survey.rows().size(); kept++) {
      int row = survey.rows().getInt(kept);
      TrackSamples track =
          byId.computeIfAbsent(file.ids().get(file.tracks().getInt(row)), TrackSamples::new);
      track.seconds().add(file.micros().getLong(row) / 1e6);
      track.xs().add(survey.xs().getDouble(kept));
      track.ys().add(survey.ys().getDouble(kept));
    }
    double first =
        survey.rows().intStream().mapToLong(file.micros()::getLong).min().orElseThrow() / 1e6;
    TrackFile tracks =
        new TrackFile(
            byId.values().stream().map(track -> sortedFrom(track, first)).toList(),
            survey.origin(),
            file.format(),
            file.columns(),
            new ArrayList<>(survey.warnings()));
    tracks.doubt(
        path,
        TrackFile::jumps,
        "is in two places at one time, so its user jumps. Check network.mobility.columns.user.");
    tracks.doubt(
        path,
        track -> track.speeds().anyMatch(speed -> speed > MAX_METRES_PER_SECOND),
        "moves at over 540 km/h. Check network.mobility.units, network.mobility.time-format and"
            + " network.mobility.columns.user.");
    if (byId.size() > 3 && byId.values().stream().allMatch(track -> track.size() == 1)) {
      tracks.doubt(
          path,
          track -> true,
          "has one sample, so nobody moves. Check network.mobility.columns.user.");
    }
    return tracks;
  }

  private static boolean jumps(TrackSamples track) {
    DoubleList seconds = track.seconds();
    return IntStream.range(1, track.size())
        .anyMatch(i -> seconds.getDouble(i) == seconds.getDouble(i - 1) && track.metresTo(i) > 1);
  }

  private static TrackSamples sortedFrom(TrackSamples track, double first) {
    DoubleList seconds = track.seconds();
    int[] order = IntStream.range(0, track.size()).toArray();
    IntArrays.mergeSort(
        order, (a, b) -> Double.compare(seconds.getDouble(a), seconds.getDouble(b)));
    TrackSamples sorted = new TrackSamples(track.id());
    for (int sample : order) {
      sorted.seconds().add(seconds.getDouble(sample) - first);
      sorted.xs().add(track.xs().getDouble(sample));
      sorted.ys().add(track.ys().getDouble(sample));
    }
    return sorted;
  }

  private void doubt(Path path, Predicate<TrackSamples> odd, String cause) {
    List<String> ids = tracks.stream().filter(odd).map(TrackSamples::id).toList();
    if (!ids.isEmpty()) {
      warnings.add(
          path
              + ": the track "
              + Excerpt.of(ids.get(0))
              + (ids.size() > 1 ? ", like " + (ids.size() - 1) + " more, " : " ")
              + cause);
    }
  }
}
