package org.phycache.deploy.study.sweep;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.phycache.common.settings.Setting;

/**
 * A varied key as the x axis of a figure.
 *
 * @param positions each value's place on the axis
 * @param categories the values, if they are no numbers of one kind; else empty
 */
public record SweepAxis(
    String key, String label, Map<String, Double> positions, List<String> categories) {
  private static final int MOST_PANELS = 12;

  private static final Map<String, String> LABELS =
      Map.of(
          "workload.rate",
          "arrival rate per user",
          "cache.size",
          "cache size (objects)",
          "workload.skew",
          "Zipf skew",
          "control.placement",
          "placement policy",
          "control.price",
          "price of placement",
          "radio.power",
          "transmit power",
          "radio.csi.age",
          "age of the channel state",
          "hub.cache",
          "hub cache size (objects)",
          "library.objects",
          "objects in the library",
          "network.users-per-cell",
          "users per cell");

  /** Their values speak for themselves. */
  private static final Set<String> NAMING = Set.of("scheme", "case", "control.placement");

  public static SweepAxis of(Study.Grid grid, String key) {
    return of(key, grid.values(key));
  }

  static boolean isNumeric(String key, List<String> values) {
    return values.size() > 1 && of(key, values).categories().isEmpty();
  }

  /** One value in words, for a legend or a panel. */
  public static String label(String key, String value) {
    String name = words(key);
    boolean counts = name.endsWith(" (objects)");
    return NAMING.contains(key)
        ? value
        : name.replace(" (objects)", "")
            + " "
            + value
            + (counts && value.matches("\\d+") ? " objects" : "");
  }

  private static String words(String key) {
    return LABELS.getOrDefault(
        key, key.replaceFirst("^(network|control)\\.", "").replaceAll("[.-]", " "));
  }

  /** That of the first value, unless it is a zero, which needs none. */
  public static String unitOf(List<String> values) {
    return values.stream()
        .filter(value -> !value.equals("0"))
        .findFirst()
        .orElse("")
        .replaceFirst("^[-+]?[\\d.]+([eE][-+]?\\d+)?\\h*", "");
  }

  /** Empty unless the value is a number of that unit, or converts to one. */
  public static OptionalDouble numberIn(String unit, String value) {
    return value.equals("0") ? OptionalDouble.of(0) : quantity(value).convertedTo(unit);
  }

  /** A point's value, to be read as a number with a unit. */
  public static Setting quantity(String value) {
    return Setting.of("value", value, "sweep");
  }

  public static SweepAxis of(String key, List<String> values) {
    String name = words(key);
    String unit = unitOf(values);
    Map<String, Double> positions = new LinkedHashMap<>();
    values.forEach(value -> numberIn(unit, value).ifPresent(x -> positions.put(value, x)));
    if (positions.size() == values.size() && !key.equals("case")) {
      return new SweepAxis(
          key,
          unit.isEmpty()
              ? name
              : name.replace(" (objects)", "")
                  + " ("
                  + (unit.equals("%") && name.contains("cache") ? "% of the library" : unit)
                  + ")",
          positions,
          List.of());
    }
    values.forEach(value -> positions.put(value, (double) values.indexOf(value)));
    return new SweepAxis(key, name, positions, values);
  }

  /**
   * The one that the scenario names; or else the last numeric key with several values, or failing
   * that the last key.
   */
  public static SweepAxis best(Study.Grid grid) {
    List<String> free =
        grid.keys().stream()
            .filter(
                key ->
                    Stream.of("curves", "panels")
                        .noneMatch(part -> grid.drawnAs(part).equals(Optional.of(key))))
            .toList();
    List<String> keys = free.isEmpty() ? grid.keys() : free;
    return of(
        grid,
        grid.drawnAs("x")
            .or(
                () ->
                    keys.stream()
                        .filter(key -> isNumeric(key, grid.values(key)))
                        .reduce((a, b) -> b))
            .orElse(keys.get(keys.size() - 1)));
  }

  /**
   * The key whose values get a panel each. Unless it is given, a third key is: the one that is
   * least compared.
   */
  public Optional<String> panels(Study.Grid grid) {
    List<String> others =
        grid.keys().stream()
            .filter(other -> !other.equals(key) && grid.values(other).size() > 1)
            .toList();
    String curves =
        grid.drawnAs("curves")
            .or(
                () ->
                    Stream.of("control.placement", "scheme", grid.compare())
                        .filter(others::contains)
                        .findFirst())
            .orElse("");
    return grid.drawnAs("panels")
        .filter(given -> !given.equals(key))
        .or(
            () ->
                others.stream()
                    .filter(
                        other ->
                            others.size() > 1
                                && !other.equals(curves)
                                && grid.values(other).size() <= MOST_PANELS)
                    .reduce((a, b) -> b));
  }

  public double position(String value) {
    return requireNonNull(positions.get(value));
  }
}
