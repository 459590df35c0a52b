package org.phycache.server.mobility;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.TrackSamples;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.server.channel.Layout;
import org.phycache.server.channel.Point;

/**
 * Tracks from a file. A user moves straight between its samples, and stands still before the first
 * and after the last. One without a track stays where it is.
 */
public record RecordedTracks(List<TrackSamples> byUser) implements Mobility {
  static RecordedTracks of(Scenario scenario, Layout layout, List<TrackSamples> tracks) {
    Setting file = scenario.get(Keys.NETWORK_MOBILITY_FILE);

    int users = layout.users().size();
    if (tracks.size() > users) {
      throw file.badValue(
          "has " + tracks.size() + " tracks for " + users + " users",
          "Set network.users-per-cell to "
              + ((tracks.size() - 1) / scenario.cells() + 1)
              + " or more.");
    }
    if (!tracks.stream()
        .map(TrackSamples::id)
        .allMatch(id -> id.matches("0|[1-9]\\d{0,6}") && Integer.parseInt(id) < users)) {
      return new RecordedTracks(tracks);
    }
    List<TrackSamples> byUser = new ArrayList<>(Collections.nCopies(users, new TrackSamples("")));
    tracks.forEach(track -> byUser.set(Integer.parseInt(track.id()), track));
    return new RecordedTracks(byUser);
  }

  @Override
  public Track track(int user, Point start) {
    TrackSamples samples = user < byUser.size() ? byUser.get(user) : new TrackSamples("");
    return seconds -> {
      int found = Collections.binarySearch(samples.seconds(), seconds);
      int after = found >= 0 ? found : -found - 1;
      // Of two samples at one time, the user arrives at the first and leaves from the second.
      while (after > 0 && samples.seconds().getDouble(after - 1) == seconds) {
        after--;
      }
      if (samples.seconds().isEmpty() || after == 0 || after == samples.seconds().size()) {
        return samples.seconds().isEmpty() ? start : Point.on(samples, Math.max(0, after - 1));
      }
      double before = samples.seconds().getDouble(after - 1);
      return Point.on(samples, after - 1)
          .toward(
              Point.on(samples, after),
              (seconds - before) / (samples.seconds().getDouble(after) - before));
    };
  }
}
