package org.phycache.deploy.input.table;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Reads a number as people write it in a table. */
public final class Decimal {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern GROUP_MARK = Pattern.compile("(?<=\\d)[ '’](?=\\d{3}(?!\\d))");

  private Decimal() {}

  /** NaN if it is none. "1,250" is none unless {@code commaIsDecimal}. */
  public static double of(String text, boolean commaIsDecimal) {
    if (PLAIN.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    String plain =
        GROUP_MARK
            .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
            .replaceAll("")
            .replace('\u2212', '-')
            .replace(',', '.');
    return PLAIN.matcher(plain).matches()
            && (commaIsDecimal || !MAY_BE_THOUSANDS.matcher(text).matches())
        ? Double.parseDouble(plain)
        : Double.NaN;
  }
}
