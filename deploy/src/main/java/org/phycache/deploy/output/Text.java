package org.phycache.deploy.output;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers for people, spelled alike in every locale. */
public final class Text {
  private Text() {}

  @FormatMethod
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static String percent(@Nullable Double share) {
    return share == null ? "n/a" : format("%.1f %%", 100 * share);
  }

  /** In plain digits, without a trailing zero. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** To three significant digits, but never coarser than a whole number. */
  public static String rounded(double value) {
    return Math.abs(value) >= 100
        ? format("%.0f", value)
        : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
