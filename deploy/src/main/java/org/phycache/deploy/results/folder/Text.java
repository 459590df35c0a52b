package org.phycache.deploy.results.folder;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.metrics.Omitted;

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

  public static String roundedOrNone(@Nullable Double value) {
    return value == null ? "n/a" : rounded(value);
  }

  public static String seconds(@Nullable Double seconds) {
    return seconds == null ? "n/a" : rounded(seconds) + " s";
  }

  public static String omitted(Omitted chunks) {
    String failed = chunks.failed() == 0 ? "" : format("%,d failed ", chunks.failed());
    String stranded = chunks.stranded() == 0 ? "" : format("%,d stranded ", chunks.stranded());
    return failed + (failed.isEmpty() || stranded.isEmpty() ? "" : "and ") + stranded + "chunks";
  }

  public static String bytes(double bytes) {
    int step = 0;
    while (step < 4 && bytes >= 999.5 * Math.pow(1000, step)) {
      step++;
    }
    return rounded(bytes / Math.pow(1000, step))
        + " "
        + List.of("B", "kB", "MB", "GB", "TB").get(step);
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

  /** Columns that line up, for a terminal. */
  public static String table(List<String> header, List<List<String>> rows) {
    List<List<String>> all = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths = new int[header.size()];
    Arrays.setAll(
        widths,
        column -> all.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow());
    StringBuilder text = new StringBuilder();
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append(row.get(column))
            .append(" ".repeat(widths[column] - row.get(column).length() + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
