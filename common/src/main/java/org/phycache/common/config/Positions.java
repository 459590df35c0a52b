package org.phycache.common.config;

import com.typesafe.config.ConfigList;
import java.util.List;
import org.phycache.common.settings.Dimension;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/**
 * Places that the scenario gives, as x and y in metres. Each list is empty if its key is unset.
 *
 * @param stations from {@code network.stations}
 * @param users from {@code network.users}
 */
public record Positions(List<List<Double>> stations, List<List<Double>> users) {

  private static final String CURE =
      "List each as [x, y], such as [[0 m, 0 m], [200 m, 0 m]], or name a file.";

  /** A list of stations tells how many cells there are. */
  public static Settings withCells(Settings settings) {
    Setting list = settings.get(Keys.NETWORK_STATIONS);
    if (!list.isSet()) {
      return settings;
    }
    int cells = list.items().size() * new KeyValues(settings).get(Keys.NETWORK_SECTORS);
    if (cells > Keys.MAX_CELLS) {
      throw list.bad(
          "makes " + cells + " cells, and at most " + Keys.MAX_CELLS + " may be",
          "Cut the list to a smaller area.");
    }
    return cells == 0 || settings.isGiven(Keys.NETWORK_CELLS)
        ? settings
        : settings.with(Keys.NETWORK_CELLS.set(cells, list.place()));
  }

  static Positions read(KeyValues values) {
    Settings settings = values.settings();
    int cells = values.get(Keys.NETWORK_CELLS);
    Positions positions =
        new Positions(
            points(settings.get(Keys.NETWORK_STATIONS)), points(settings.get(Keys.NETWORK_USERS)));
    if (settings.get(Keys.NETWORK_STATIONS).isSet()
        && positions.stations().size() * values.get(Keys.NETWORK_SECTORS) != cells) {
      throw settings
          .get(Keys.NETWORK_STATIONS)
          .bad(
              "has " + positions.stations().size() + " positions for " + cells + " cells",
              "Leave network.cells out.");
    }
    return positions;
  }

  private static List<List<Double>> points(Setting list) {
    if (list.isSet() && list.items().isEmpty()) {
      throw list.bad("has no positions", CURE);
    }
    return list.isSet() ? list.items().stream().map(Positions::point).toList() : List.of();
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
