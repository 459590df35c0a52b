package org.phycache.common.config;

import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.phycache.common.network.Catalog;
import org.phycache.common.settings.Choices.CacheAdmission;
import org.phycache.common.settings.Choices.CacheStart;
import org.phycache.common.settings.Dimension;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;

/**
 * The keys under {@code cache}.
 *
 * @param sizes in bits, by cell
 * @param passing whether a station may keep what has crossed its link for users
 * @param warm whether the caches see requests before the first slot
 * @param charged whether an object must cross the backhaul to enter a cache
 * @param fills whether what a small object leaves of a frame goes to the next ones
 */
public record CacheConfig(
    List<Long> sizes,
    long readBitsPerSlot,
    boolean passing,
    boolean warm,
    boolean charged,
    boolean fills) {

  /** More than any library that a run can touch, and far from overflow. */
  private static final double MAX_BITS = 4e18;

  static CacheConfig read(KeyValues values, ToLongFunction<Setting> sizes) {
    return new CacheConfig(
        values.get(Keys.CACHE_SIZE).perCell(values.get(Keys.NETWORK_CELLS), sizes::applyAsLong),
        values.get(Keys.CACHE_READ_RATE),
        values.get(Keys.CACHE_ADMISSION) == CacheAdmission.PASSING,
        values.get(Keys.CACHE_START) == CacheStart.WARM,
        values.get(Keys.CONTROL_CHARGE_PLACEMENT),
        values.get(Keys.CONTROL_FILL));
  }

  /** Reads sizes of caches, which may also be shares of the library. */
  static ToLongFunction<Setting> sizes(KeyValues values, LibraryConfig library, boolean hasTitles) {
    Map<Setting, Long> known = new HashMap<>();
    return size ->
        known.computeIfAbsent(size, unused -> bitsOrShare(size, values, library, hasTitles));
  }

  private static long bitsOrShare(
      Setting size, KeyValues values, LibraryConfig library, boolean hasTitles) {
    BigDecimal percent = size.in("%").orElse(null);
    if (percent == null) {
      return bits(size, library.objectBits());
    }
    if (percent.signum() < 0 || percent.doubleValue() > 100) {
      throw size.badValue("is no share of the library", "Give 0% to 100%.");
    }
    double all =
        values.hasTrace() || hasTitles
            ? values.get(Keys.LIBRARY_TRACE_SIZE).orElse(0.0)
            : library.catalog(values.get(Keys.SEED), LongList.of()).firstBits(library.objects());
    return (long)
        Math.min(
            MAX_BITS, percent.multiply(BigDecimal.valueOf(all)).movePointLeft(2).doubleValue());
  }

  public long bits(int cell) {
    return sizes.get(cell);
  }

  public long largestBits() {
    return Collections.max(sizes);
  }

  /** How many objects one plan may admit. */
  public int maxAdmissions() {
    return charged ? 1 : Integer.MAX_VALUE;
  }

  /** Whether a station's policy is asked while so much is being fetched. */
  public boolean mayFetchBeside(long fetchingBits, Catalog catalog) {
    return fetchingBits < (fills ? catalog.unitBits() : 1);
  }

  /** A size without a unit counts objects of {@code unitBits}. */
  public static long bits(Setting size, long unitBits) {
    if (size.in("").isEmpty()) {
      return size.quantity(Dimension.SIZE, "0 B", "100000 TB").longValue();
    }
    int units = size.integer(0, Integer.MAX_VALUE);
    return (double) units * unitBits > MAX_BITS ? (long) MAX_BITS : units * unitBits;
  }
}
