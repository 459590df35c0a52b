package org.phycache.common.place;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.phycache.common.settings.Settings;
import org.phycache.common.table.Role;
import org.phycache.common.table.Vocabulary;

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
    return of(settings, "network", favoured, Role.NONE, Role.NONE, Role.AUTO);
  }

  public static PlaceOptions ofTracks(Settings settings, Units favoured) {
    return of(
        settings,
        TRACKS,
        favoured,
        settings.get(TRACKS + ".columns.time").text(),
        settings.get(TRACKS + ".columns.user").text(),
        settings.get(TRACKS + ".time-format").text());
  }

  private static PlaceOptions of(
      Settings settings,
      String block,
      Units favoured,
      String time,
      String user,
      String timeFormat) {
    Map<String, Optional<Units>> choices =
        new TreeMap<>(
            Map.of(
                Role.AUTO,
                Optional.empty(),
                "degrees",
                Optional.of(Units.DEGREES),
                "metres",
                Optional.of(Units.METRES),
                "meters",
                Optional.of(Units.METRES)));
    Optional<Units> units = settings.get(block + ".units").choice(choices);
    return new PlaceOptions(
        block,
        units,
        units.orElse(favoured),
        settings.get(block + ".columns.x").text(),
        settings.get(block + ".columns.y").text(),
        time,
        user,
        timeFormat);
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
