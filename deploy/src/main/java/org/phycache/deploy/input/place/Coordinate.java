package org.phycache.deploy.input.place;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phycache.deploy.input.table.Decimal;

/** Reads one number of a position, as people write it. */
final class Coordinate {
  private static final Pattern UNIT = Pattern.compile("\\h*[m°]$");
  private static final String PART = "(\\d{1,3}(?:\\.\\d+)?)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([-NSEW]?)\\h*"
              + PART
              + "(?:[°º:\\h]+"
              + PART
              + "(?:['′’:\\h]+"
              + PART
              + ")?)?[°º'′’\"″”\\h]*([NSEW]?)");

  private Coordinate() {}

  /** NaN if it is none. "1,250" is none unless {@code commaIsDecimal}. */
  static double of(String text, boolean commaIsDecimal) {
    double plain = Decimal.of(text, commaIsDecimal);
    return Double.isNaN(plain)
        ? Decimal.of(UNIT.matcher(text).replaceFirst(""), commaIsDecimal)
        : plain;
  }

  /** Also with minutes, seconds and a hemisphere, as in 48°06'00"N. */
  static double degrees(String text) {
    double plain = of(text, true);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    Matcher angle = ANGLE.matcher(text.replace(',', '.').replace('\u2212', '-'));
    if (!angle.matches()) {
      return Double.NaN;
    }
    double degrees = 0;
    for (int part = 4; part >= 2; part--) {
      degrees = degrees / 60 + Double.parseDouble(Objects.toString(angle.group(part), "0"));
    }
    String side = angle.group(1) + angle.group(5);
    // A minus may repeat the hemisphere, but must not contradict it.
    return side.matches("[NE]?") ? degrees : side.matches("-?[SW]?") ? -degrees : Double.NaN;
  }
}
