package org.phycache.deploy.input.place;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Tells degrees from metres in a file that calls them only x and y. As metres, a city's degrees fit
 * on a desk.
 */
final class UnitsGuess {
  /** In degrees, a country is smaller than this. In metres, so is a large room. */
  private static final double DOUBTFUL_EXTENT = 30;

  private UnitsGuess() {}

  static Units of(
      PlaceFile file,
      Origin median,
      Optional<Origin> map,
      PlaceOptions options,
      Consumer<String> warnings) {
    int[] rows = IntStream.range(0, file.rows()).toArray();
    double[] offsets =
        IntStream.of(rows)
            .mapToDouble(
                row ->
                    Math.max(
                        Math.abs(file.xs().getDouble(row) - median.x()),
                        Math.abs(file.ys().getDouble(row) - median.y())))
            .sorted()
            .toArray();
    // A few strays are left out.
    double extent = 2 * offsets[(int) (0.95 * (offsets.length - 1) + 0.5)];
    if (Math.abs(median.x()) > 180 || Math.abs(median.y()) > 90 || extent > DOUBTFUL_EXTENT) {
      return Units.METRES;
    }
    if (map.filter(
            known ->
                known.units() == Units.DEGREES
                    && Math.abs(known.x() - median.x()) < 1
                    && Math.abs(known.y() - median.y()) < 1
                    && extent < 2)
        .isPresent()) {
      return Units.DEGREES;
    }
    if (IntStream.of(rows)
            .allMatch(row -> isRound(file.xs().getDouble(row)) && isRound(file.ys().getDouble(row)))
        && (extent >= 1 || extent == 0)) {
      return Units.METRES;
    }
    boolean crowded =
        extent > 0 && extent < (options.timed() ? 2 : Math.max(1, Math.sqrt(rows.length) / 2));
    boolean degrees = crowded && map.filter(known -> known.units() == Units.METRES).isEmpty();
    warnings.accept(
        file.placeOf().apply(0)
            + ": x and y could be degrees or metres, and are taken as "
            + (degrees ? "degrees" : "metres")
            + ". Set "
            + options.unitsKey()
            + " to degrees or metres.");
    return degrees ? Units.DEGREES : Units.METRES;
  }

  /** Whole centimetres. */
  private static boolean isRound(double value) {
    return Math.abs(100 * value - Math.rint(100 * value)) < 1e-6;
  }
}
