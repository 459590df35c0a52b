package org.phycache.common.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import org.phycache.common.settings.Dimension;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/**
 * Places that the scenario gives, as x and y in metres. Each list is empty if its key is unset.
 *
 * @param stations from {@code network.stations}
 * @param users from {@code network.users}
 */
public record Positions(List<List<Double>> stations, List<List<Double>> users) {
  private static final String STATIONS = "network.stations";
  private static final String CURE =
      "List one [x, y] per cell, such as [[0 m, 0 m], [200 m, 0 m]].";

  /** A list of stations tells how many cells there are. */
  public static Settings withCellCount(Settings settings) {
    return settings
        .find(STATIONS)
        .filter(stations -> !settings.isGiven("network.cells") && !stations.items().isEmpty())
        .map(
            stations ->
                settings.with(
                    "network.cells",
                    ConfigValueFactory.fromAnyRef(stations.items().size()),
                    stations.place()))
        .orElse(settings);
  }

  static Positions read(Settings settings, int cells) {
    return new Positions(
        points(settings, STATIONS, cells), points(settings, "network.users", cells));
  }

  private static List<List<Double>> points(Settings settings, String key, int cells) {
    Setting list = settings.get(key);
    if (!list.isSet()) {
      return List.of();
    }
    if (list.items().size() != cells) {
      throw list.bad("has " + list.items().size() + " positions for " + cells + " cells", CURE);
    }
    return list.items().stream().map(Positions::point).toList();
  }

  private static List<Double> point(Setting pair) {
    if (!(pair.value() instanceof ConfigList both) || both.size() != 2) {
      throw pair.bad("has an entry that is not [x, y]", CURE);
    }
    return pair.items().stream()
        .map(part -> part.quantity(Dimension.DISTANCE, "-1000 km", "1000 km").doubleValue())
        .toList();
  }
}
