package org.phycache.common.config;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValueFactory;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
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
  private static final String USERS = "network.users";
  private static final String CURE =
      "List each as [x, y], such as [[0 m, 0 m], [200 m, 0 m]], or name a CSV file.";
  private static final double EARTH_RADIUS = 6_378_137;
  private static final double EARTH_ECCENTRICITY_SQUARED = 0.00669438;
  private static final double MAX_METRES = 1e6;

  /**
   * Puts what files say in the place of their names, so that a saved scenario stands alone. A list
   * of stations tells how many cells there are.
   */
  public static Settings resolved(Settings given) {
    Optional<PositionFile> stations = file(given, STATIONS);
    Optional<PositionFile> users = file(given, USERS);
    if (users.isPresent()
        && users.get().inDegrees() != stations.filter(PositionFile::inDegrees).isPresent()) {
      throw given
          .get(USERS)
          .bad(
              "and " + STATIONS + " are not both in degrees or both in metres",
              "Give both in one way.");
    }
    Settings settings = given;
    if (stations.isPresent()) {
      List<List<Double>> sites = stations.get().points().stream().distinct().toList();
      int merged = stations.get().points().size() - sites.size();
      UnaryOperator<List<Double>> toMetres = projection(sites, stations.get().inDegrees());
      settings =
          inline(settings, STATIONS, sites, toMetres).withWarnings(stations.get().warnings());
      settings =
          merged == 0
              ? settings
              : settings.withWarnings(
                  List.of(
                      STATIONS
                          + ": "
                          + merged
                          + " rows repeat an earlier position. Each site becomes one base"
                          + " station."));
      settings =
          users.isEmpty() ? settings : inline(settings, USERS, users.get().points(), toMetres);
    } else if (users.isPresent()) {
      settings = inline(settings, USERS, users.get().points(), point -> point);
    }
    settings = settings.withWarnings(users.map(PositionFile::warnings).orElse(List.of()));
    Setting list = settings.get(STATIONS);
    return !list.isSet() || settings.isGiven("network.cells") || list.items().isEmpty()
        ? settings
        : settings.with(
            "network.cells",
            ConfigValueFactory.fromAnyRef(list.items().size() * NetworkConfig.sectors(settings)),
            list.place());
  }

  static Positions read(Settings settings, int cells) {
    Positions positions =
        new Positions(points(settings.get(STATIONS)), points(settings.get(USERS)));
    if (settings.get(STATIONS).isSet()
        && positions.stations().size() * NetworkConfig.sectors(settings) != cells) {
      throw settings
          .get(STATIONS)
          .bad(
              "has " + positions.stations().size() + " positions for " + cells + " cells",
              "Leave network.cells out.");
    }
    return positions;
  }

  private static Optional<PositionFile> file(Settings settings, String key) {
    return settings
        .find(key)
        .filter(setting -> !(setting.value() instanceof ConfigList))
        .map(setting -> PositionFile.read(Settings.pathIn(setting)));
  }

  /**
   * Degrees go onto the plane that touches the WGS 84 ellipsoid at the stations' middle. Metres
   * stay, unless they count from far away, as UTM's do.
   */
  private static UnaryOperator<List<Double>> projection(
      List<List<Double>> sites, boolean inDegrees) {
    double firstX = sites.get(0).get(0);
    double midX =
        firstX
            + sites.stream()
                .mapToDouble(
                    site ->
                        inDegrees
                            ? Math.IEEEremainder(site.get(0) - firstX, 360)
                            : site.get(0) - firstX)
                .average()
                .orElseThrow();
    double midY = sites.stream().mapToDouble(site -> site.get(1)).average().orElseThrow();
    if (!inDegrees) {
      return Math.max(Math.abs(midX), Math.abs(midY)) < MAX_METRES / 2
          ? point -> point
          : point -> List.of(point.get(0) - midX, point.get(1) - midY);
    }
    double middle = Math.toRadians(midY);
    double bulge = 1 - EARTH_ECCENTRICITY_SQUARED * StrictMath.pow(StrictMath.sin(middle), 2);
    double eastRadius = EARTH_RADIUS / Math.sqrt(bulge);
    double northRadius = eastRadius * (1 - EARTH_ECCENTRICITY_SQUARED) / bulge;
    return point -> {
      double east = Math.toRadians(Math.IEEEremainder(point.get(0) - midX, 360));
      double north = Math.toRadians(point.get(1));
      return List.of(
          eastRadius * StrictMath.cos(north) * east,
          northRadius
              * (north
                  - middle
                  + StrictMath.sin(middle) * StrictMath.cos(north) * (1 - StrictMath.cos(east))));
    };
  }

  private static Settings inline(
      Settings settings,
      String key,
      List<List<Double>> points,
      UnaryOperator<List<Double>> toMetres) {
    List<List<Double>> metres = points.stream().map(toMetres).toList();
    if (metres.stream().flatMap(List::stream).anyMatch(part -> Math.abs(part) > MAX_METRES)) {
      throw settings
          .get(key)
          .badValue(
              "has places over 1,000 km from the middle",
              "Cut the file to one city, and look for stray rows such as 0, 0.");
    }
    return settings.with(
        key,
        ConfigValueFactory.fromIterable(
            metres.stream()
                .map(
                    point ->
                        point.stream()
                            .map(
                                part ->
                                    BigDecimal.valueOf(Math.round(part * 1000), 3)
                                            .stripTrailingZeros()
                                            .toPlainString()
                                        + "m")
                            .toList())
                .toList()),
        settings.get(key).place());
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
