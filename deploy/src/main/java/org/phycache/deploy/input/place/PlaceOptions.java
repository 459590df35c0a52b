package org.phycache.deploy.input.place;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.table.Role;
import org.phycache.deploy.input.table.Vocabulary;

/**
 * How to read a file of places.
 *
 * @param block the keys' block: {@code network} for stations and users, {@code network.mobility}
 *     for tracks
 * @param units empty for {@code auto}
 * @param favoured which columns to take of a table that has both kinds
 */
public record PlaceOptions(
    String block,
    Optional<Units> units,
    Units favoured,
    String x,
    String y,
    String time,
    String user,
    String timeFormat) {
  private static final String TRACKS = "network.mobility";
  private static final Vocabulary UNNAMED = Vocabulary.of("(?!)", "(?!)");
  private static final Vocabulary MOVER =
      Vocabulary.of(
          "id|name|imei|mmsi|plate",
          "cell|station|site|lane|edge|road|link|route|line|stop|row|record|event|point|seg|type",
          "(user|ue|node|vehicle|veh|person)(id)? uid",
          "(track|trace|trajectory|taxi|cab|car|bus|agent|device|driver|trip)(id|fid|no)? mmsi",
          "id name");

  public static PlaceOptions ofSites(Settings settings, Units favoured) {
    KeyValues values = new KeyValues(settings);
    Optional<Units> units = units(values.get(Keys.NETWORK_UNITS));
    return new PlaceOptions(
        "network",
        units,
        units.orElse(favoured),
        values.get(Keys.NETWORK_COLUMNS_X),
        values.get(Keys.NETWORK_COLUMNS_Y),
        Role.NONE,
        Role.NONE,
        Role.AUTO);
  }

  public static PlaceOptions ofTracks(Settings settings, Units favoured) {
    KeyValues values = new KeyValues(settings);
    Optional<Units> units = units(values.get(Keys.NETWORK_MOBILITY_UNITS));
    return new PlaceOptions(
        TRACKS,
        units,
        units.orElse(favoured),
        values.get(Keys.NETWORK_MOBILITY_COLUMNS_X),
        values.get(Keys.NETWORK_MOBILITY_COLUMNS_Y),
        values.get(Keys.NETWORK_MOBILITY_COLUMNS_TIME),
        values.get(Keys.NETWORK_MOBILITY_COLUMNS_USER),
        values.get(Keys.NETWORK_MOBILITY_TIME_FORMAT));
  }

  private static Optional<Units> units(Setting name) {
    return name.choice(
        new TreeMap<>(
            Map.of(
                Role.AUTO,
                Optional.empty(),
                "degrees",
                Optional.of(Units.DEGREES),
                "metres",
                Optional.of(Units.METRES),
                "meters",
                Optional.of(Units.METRES))));
  }

  boolean timed() {
    return block.equals(TRACKS);
  }

  String unitsKey() {
    return block + ".units";
  }

  Role xRole() {
    return new Role(block + ".columns.x", x, false, UNNAMED);
  }

  Role yRole() {
    return new Role(block + ".columns.y", y, false, UNNAMED);
  }

  Role timeRole() {
    return new Role(block + ".columns.time", time, !timed(), Vocabulary.TIME);
  }

  Role userRole() {
    return new Role(block + ".columns.user", user, true, MOVER);
  }
}
