package org.phycache.deploy.input.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns of a table that hold a position.
 *
 * @param stem what both names have besides, such as "site" in Sitelat and Sitelng
 * @param units empty if the names do not tell
 */
record Axes(int x, int y, String stem, Optional<Units> units) {
  private record Pair(Pattern x, Pattern y, Optional<Units> units) {
    Pair(String x, String y, Optional<Units> units) {
      this(Pattern.compile(x), Pattern.compile(y), units);
    }
  }

  private static final String ANGLE = "(deg(rees)?|wgs|dd|dec(imal)?)?";
  private static final List<Pair> PAIRS =
      List.of(
          new Pair(
              "(?<stem>.*?)(longitude?|lo?ng?|l(ä|ae)nge(ngrad)?)" + ANGLE + "(?<end>.*)",
              "(?<stem>.*?)(latitude?|lat|breite(ngrad)?)" + ANGLE + "(?<end>.*)",
              Optional.of(Units.DEGREES)),
          new Pair(
              "(?<stem>.*?)(east(ing)?s?|rechtswert)(?<end>.*)",
              "(?<stem>.*?)(north(ing)?s?|hochwert)(?<end>.*)",
              Optional.of(Units.METRES)),
          new Pair(
              "(?<stem>.*)x(m|met(re|er)s)(?<end>)",
              "(?<stem>.*)y(m|met(re|er)s)(?<end>)",
              Optional.of(Units.METRES)),
          new Pair("(?<stem>.*?)x(?<end>.*)", "(?<stem>.*?)y(?<end>.*)", Optional.empty()),
          new Pair(
              "(?<stem>station|user|pos|vehicle|)xm?(?<end>)",
              "(?<stem>station|user|pos|vehicle|)ym?(?<end>)",
              Optional.of(Units.METRES)));
  private static final Pattern NO_PLACE =
      Pattern.compile("[vadrtm]|.*(vel|speed|acc|gyr|err|delta|dir|size|scale|km|ft).*");
  private static final Pattern GEOMETRY = Pattern.compile("wkt|geometry|geom|thegeom|shape|point");

  /**
   * Every pair that the names offer: the favoured units first, and then the plainer names. Both are
   * one column where that holds WKT.
   */
  static List<Axes> among(List<String> names, Units favoured) {
    List<String> plain =
        names.stream()
            .map(
                name ->
                    name.length() > 60
                        ? ""
                        : name.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", ""))
            .toList();
    Map<Integer, Axes> byX = new LinkedHashMap<>();
    for (Pair pair : PAIRS) {
      List<String> ys = plain.stream().map(name -> stem(pair.y(), name)).toList();
      for (int x = 0; x < plain.size(); x++) {
        String stem = stem(pair.x(), plain.get(x));
        int y = stem.equals("?") || NO_PLACE.matcher(stem).matches() ? -1 : ys.indexOf(stem);
        if (y >= 0 && y != x) {
          byX.putIfAbsent(x, new Axes(x, y, stem, pair.units()));
        }
      }
    }
    List<Axes> found = new ArrayList<>(byX.values());
    found.sort(
        Comparator.comparing((Axes axes) -> axes.units.orElse(Units.METRES) != favoured)
            .thenComparing(axes -> axes.stem.length()));
    IntStream.range(0, plain.size())
        .filter(i -> GEOMETRY.matcher(plain.get(i)).matches())
        .forEach(i -> found.add(new Axes(i, i, "", Optional.empty())));
    return found;
  }

  private static String stem(Pattern axis, String name) {
    Matcher parts = axis.matcher(name);
    return parts.matches() ? parts.group("stem") + parts.group("end") : "?";
  }
}
