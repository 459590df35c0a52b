package org.phycache.deploy.input.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.input.table.Sample;
import org.phycache.deploy.input.text.JsonValue;
import org.phycache.deploy.input.text.TextLines;
import org.phycache.error.BadInput;

/** Reads GeoJSON (RFC 7946), or any list of objects, as a table whose columns are their fields. */
final class PlaceJson {
  private static final String CURE =
      "Give GeoJSON, or a list of objects with the fields lat and lon.";

  private static final JsonValue NOTHING = new JsonValue("", Double.NaN, "", List.of(), Map.of());

  private record Row(int line, Map<String, String> fields) {}

  private final PlaceLog log;
  private final List<Row> rows = new ArrayList<>();

  /** The reference system that files from before the standard may name. */
  private final String systemName;

  private @Nullable ReferenceSystem system;

  private boolean geoJson;

  private PlaceJson(PlaceLog log, String systemName) {
    this.log = log;
    this.systemName = systemName;
  }

  /** Returns the format's name. */
  static String read(TextLines lines, PlaceLog log) {
    List<JsonValue> all = JsonValue.readAll(lines, CURE);
    JsonValue root = all.get(0);
    double esri = at(at(root, "spatialReference"), "wkid").number();
    PlaceJson json =
        new PlaceJson(
            log,
            Double.isNaN(esri)
                ? at(at(at(root, "crs"), "properties"), "name").text()
                : String.valueOf((int) esri));
    List<JsonValue> items =
        all.stream()
            .flatMap(
                value ->
                    all.size() > 1
                            && value.items().isEmpty()
                            && !value.fields().containsKey("features")
                        ? Stream.of(value)
                        : itemsOf(value).stream())
            .toList();
    items.forEach(json::add);
    if (!json.rows.isEmpty()) {
      json.readRows();
    }
    return json.geoJson ? "geojson" : "json";
  }

  /** The value itself if it is one feature, or else its longest list of objects. */
  private static List<JsonValue> itemsOf(JsonValue root) {
    return root.fields().containsKey("geometry") || root.fields().containsKey("coordinates")
        ? List.of(root)
        : Stream.concat(Stream.of(root), root.fields().values().stream())
            .map(value -> value.items().stream().filter(item -> !item.fields().isEmpty()).toList())
            .max(Comparator.comparingInt(List::size))
            .orElseThrow();
  }

  private void add(JsonValue item) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (JsonValue holder :
        List.of(
            item,
            at(item, "properties"),
            at(item, "attributes"),
            at(item, "center"),
            at(item, "location"))) {
      holder
          .fields()
          .forEach(
              (name, value) -> {
                if (!value.text().isEmpty()) {
                  fields.put(name, value.text());
                }
              });
    }
    JsonValue geometry =
        item.fields().containsKey("coordinates") ? item : item.fields().get("geometry");
    if (geometry == null) {
      rows.add(new Row(line(item), fields));
      return;
    }
    geoJson = true;
    // The geometry alone says where a feature is.
    List<String> names = List.copyOf(fields.keySet());
    Axes.among(names, Units.DEGREES)
        .forEach(
            axes -> {
              fields.remove(names.get(axes.x()));
              fields.remove(names.get(axes.y()));
            });
    List<JsonValue> points = at(geometry, "coordinates").items();
    JsonValue properties = at(item, "properties");
    List<JsonValue> times =
        Stream.of(
                at(properties, "coordTimes"),
                at(properties, "times"),
                at(at(properties, "coordinateProperties"), "times"))
            .flatMap(list -> list.items().stream())
            .toList();
    String type = at(geometry, "type").text();
    if (type.equals("Point")) {
      addPoint(at(geometry, "coordinates"), fields);
    } else if (log.options().timed()
        && type.equals("LineString")
        && times.size() == points.size()) {
      String track = log.place(line(item)) + " #" + rows.size();
      IntStream.range(0, points.size())
          .forEach(
              i -> addPoint(points.get(i), Map.of("time", times.get(i).text(), "user", track)));
    } else if (geometry.fields().containsKey("x")) {
      // ArcGIS writes its points so.
      addPoint(
          new JsonValue(
              geometry.place(),
              Double.NaN,
              "",
              List.of(at(geometry, "x"), at(geometry, "y")),
              Map.of()),
          fields);
    } else if (type.equals("MultiPoint")) {
      points.forEach(point -> addPoint(point, fields));
    } else {
      log.skip(
          line(item),
          "a feature that is no point" + (log.options().timed() ? ", and no line with times" : ""));
    }
  }

  private void addPoint(JsonValue point, Map<String, String> others) {
    Map<String, String> fields = new LinkedHashMap<>(others);
    double x = point.items().size() < 2 ? Double.NaN : point.items().get(0).number();
    double y = point.items().size() < 2 ? Double.NaN : point.items().get(1).number();
    double[] position = {x, y};
    if (system == null) {
      system = ReferenceSystem.named(systemName, position, log.place(line(point)), log.options());
    }
    position = system.converts().apply(position);
    boolean degrees = system.units() == Units.DEGREES;
    fields.put(degrees ? "longitude" : "easting", String.valueOf(position[0]));
    fields.put(degrees ? "latitude" : "northing", String.valueOf(position[1]));
    rows.add(new Row(line(point), fields));
  }

  private void readRows() {
    List<String> names =
        rows.stream()
            .limit(Sample.ROWS)
            .flatMap(row -> row.fields().keySet().stream())
            .distinct()
            .toList();
    Function<Row, List<String>> values =
        row -> names.stream().map(name -> row.fields().getOrDefault(name, "")).toList();
    PlaceTable table =
        new PlaceTable(
            new Sample(
                names,
                rows.stream().limit(Sample.ROWS).map(values).toList(),
                log.place(rows.get(0).line()),
                log::warn),
            log,
            '.');
    for (Row row : rows) {
      try {
        table.addPlace(row.line(), values.apply(row));
      } catch (BadInput flaw) {
        log.skipBad(flaw);
      }
    }
  }

  private static JsonValue at(JsonValue object, String name) {
    return object.fields().getOrDefault(name, NOTHING);
  }

  private static int line(JsonValue value) {
    return value.place().isEmpty()
        ? 1
        : Integer.parseInt(value.place().substring(value.place().lastIndexOf(':') + 1));
  }
}
