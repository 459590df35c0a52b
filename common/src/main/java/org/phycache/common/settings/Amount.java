package org.phycache.common.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number and whatever follows it, such as {@code 19 Mbps}. */
record Amount(BigDecimal number, String unit) {
  private static final Pattern SHAPE =
      Pattern.compile(
          "([-+]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?)\\h*(.*)");

  /** Empty unless the text starts with a number. */
  static Optional<Amount> parse(String text) {
    Matcher parts = SHAPE.matcher(text);
    return parts.matches()
        ? Optional.of(new Amount(new BigDecimal(parts.group(1)), parts.group(2)))
        : Optional.empty();
  }

  /** Empty unless its unit is one of the dimension's. */
  Optional<BigDecimal> inBaseUnit(Dimension dimension) {
    return dimension.factor(unit).map(size -> size.multiply(number));
  }

  /** As {@link Setting#inBaseUnit}. */
  Map<String, Double> inBaseUnit() {
    for (Dimension dimension : Dimension.values()) {
      Optional<BigDecimal> base = inBaseUnit(dimension);
      if (base.isPresent()) {
        return Map.of(
            dimension.column(),
            base.get().doubleValue() / (dimension == Dimension.SIZE ? Byte.SIZE : 1));
      }
    }
    return unit.matches("%|slots?")
        ? Map.of(unit.equals("%") ? "percent" : "slots", number.doubleValue())
        : Map.of();
  }

  /** Empty unless the two units measure the same thing. */
  Optional<BigDecimal> in(String otherUnit) {
    if (unit.equals(otherUnit)) {
      return Optional.of(number);
    }
    for (Dimension dimension : Dimension.values()) {
      Optional<BigDecimal> base = inBaseUnit(dimension);
      Optional<BigDecimal> size = dimension.factor(otherUnit);
      if (base.isPresent() && size.isPresent()) {
        return Optional.of(base.get().divide(size.get(), MathContext.DECIMAL64));
      }
    }
    return Optional.empty();
  }
}
