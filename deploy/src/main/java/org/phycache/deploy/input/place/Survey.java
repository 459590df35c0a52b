package org.phycache.deploy.input.place;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.phycache.common.settings.Keys;
import org.phycache.deploy.input.text.Skips;
import org.phycache.error.BadInput;

/**
 * A file of places, put on the scenario's map. Stations, users and tracks all come this way, so
 * they share one origin.
 *
 * @param rows those of the file that are on the map
 * @param xs for each of those, in metres
 */
public record Survey(
    PlaceFile file,
    Origin origin,
    IntList rows,
    DoubleList xs,
    DoubleList ys,
    List<String> warnings) {
  private static final double MAX_METRES = 1e6;

  /** {@code map} is the origin of what is on the map already, and empty if nothing is. */
  public static Survey of(Path path, PlaceOptions options, Optional<Origin> map) {
    PlaceFile file = PlaceFile.read(path, options);
    List<String> warnings = new ArrayList<>(file.warnings());
    double midX = median(file.xs());
    double midY = median(file.ys());
    Units units =
        file.units()
            .orElseGet(
                () ->
                    UnitsGuess.of(
                        file, new Origin(Units.DEGREES, midX, midY), map, options, warnings::add));
    Origin middle = new Origin(units, midX, midY);
    Origin around = map.map(known -> fitted(known, middle, path, options)).orElse(middle);
    Skips skips = new Skips(false);
    IntList rows = new IntArrayList();
    for (int row = 0; row < file.rows(); row++) {
      double[] at = around.toMetres(file.xs().getDouble(row), file.ys().getDouble(row));
      if (Math.max(Math.abs(at[0]), Math.abs(at[1])) <= MAX_METRES) {
        rows.add(row);
      } else {
        skips.addBad(
            new BadInput(
                file.placeOf().apply(row),
                "the position "
                    + file.xs().getDouble(row)
                    + ", "
                    + file.ys().getDouble(row)
                    + " is over 1,000 km from the "
                    + (map.isEmpty() ? "others" : "map's origin"),
                "Remove stray rows, and cut the file to one city."),
            file.rows());
      }
    }
    warnings.addAll(skips.warnings(rows.size()));
    Origin origin =
        map.isPresent()
            ? around
            : centre(file, rows, units, options.timed() ? Optional.of(middle) : Optional.empty());
    DoubleList xs = new DoubleArrayList(rows.size());
    DoubleList ys = new DoubleArrayList(rows.size());
    rows.intStream()
        .mapToObj(row -> origin.toMetres(file.xs().getDouble(row), file.ys().getDouble(row)))
        .forEach(
            at -> {
              xs.add(at[0]);
              ys.add(at[1]);
            });
    return new Survey(file, origin, rows, xs, ys, warnings);
  }

  /** Metres that lie nearer to (0, 0) than to the map's origin count from that origin already. */
  private static Origin fitted(Origin map, Origin middle, Path path, PlaceOptions options) {
    double fromZero = StrictMath.hypot(middle.x(), middle.y());
    if (middle.units() == Units.METRES
        && (map.units() == Units.DEGREES
            ? fromZero < MAX_METRES / 10
            : fromZero < distance(map, middle))) {
      return Origin.NONE;
    }
    if (middle.units() != map.units()) {
      throw new BadInput(
          path.toString(),
          "these positions are in "
              + (middle.units() == Units.DEGREES
                  ? "degrees, and the map is in metres"
                  : "the metres of a grid, and the map is in degrees"),
          map.equals(Origin.NONE)
              ? "Give the stations in degrees too, or set "
                  + Keys.NETWORK_ORIGIN
                  + " to the longitude and latitude of their (0, 0)."
              : "Give stations, users and tracks in one way.");
    }
    if (distance(map, middle) > 1.5 * MAX_METRES) {
      throw new BadInput(
          path.toString(),
          String.format(
              Locale.ROOT,
              "these positions lie %,.0f km from the map's origin, %s",
              distance(map, middle) / 1000,
              map.written()),
          "Check that x and y are not swapped, and check "
              + Keys.NETWORK_ORIGIN
              + " and "
              + options.unitsKey()
              + ".");
    }
    return map;
  }

  private static double distance(Origin from, Origin to) {
    double[] at = from.toMetres(to.x(), to.y());
    return StrictMath.hypot(at[0], at[1]);
  }

  /**
   * The mean of the distinct sites, or the median of tracks. Metres stay, unless they count from
   * far away, as UTM's do.
   */
  private static Origin centre(PlaceFile file, IntList rows, Units units, Optional<Origin> median) {
    Origin middle =
        median.orElseGet(
            () -> {
              List<List<Double>> sites =
                  rows.intStream()
                      .mapToObj(row -> List.of(file.xs().getDouble(row), file.ys().getDouble(row)))
                      .distinct()
                      .toList();
              double firstX = sites.get(0).get(0);
              return new Origin(
                  units,
                  firstX
                      + sites.stream()
                          .mapToDouble(
                              site ->
                                  units == Units.DEGREES
                                      ? Math.IEEEremainder(site.get(0) - firstX, 360)
                                      : site.get(0) - firstX)
                          .average()
                          .orElseThrow(),
                  sites.stream().mapToDouble(site -> site.get(1)).average().orElseThrow());
            });
    if (units == Units.DEGREES) {
      return new Origin(units, Math.IEEEremainder(middle.x(), 360), middle.y());
    }
    return Math.max(Math.abs(middle.x()), Math.abs(middle.y())) < MAX_METRES / 2
        ? Origin.NONE
        : middle;
  }

  private static double median(DoubleList values) {
    double[] sorted = values.toDoubleArray();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
