package org.phycache.deploy.input.place;

import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one number of a position, as people write it. */
final class Coordinate {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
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
    if (PLAIN.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    String plain =
        UNIT.matcher(
                Normalizer.normalize(text, Normalizer.Form.NFKC)
                    .replace('\u2212', '-')
                    .replace(',', '.')
                    .replaceAll("(?<=\\d)[ '’](?=\\d{3}(?!\\d))", ""))
            .replaceFirst("");
    return PLAIN.matcher(plain).matches()
            && (commaIsDecimal || !MAY_BE_THOUSANDS.matcher(text).matches())
        ? Double.parseDouble(plain)
        : Double.NaN;
  }

  /** Also with minutes, seconds and a hemisphere, as in 48°06'00"N. */
  static double degrees(String text) {
    double plain = of(text, true);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    Matcher angle = ANGLE.matcher(text.replace(',', '.'));
    if (!angle.matches()) {
      return Double.NaN;
    }
    double degrees = 0;
    for (int part = 4; part >= 2; part--) {
      degrees = degrees / 60 + Double.parseDouble(Objects.toString(angle.group(part), "0"));
    }
    return (angle.group(1) + angle.group(5)).matches("[-SW]") ? -degrees : degrees;
  }
}
