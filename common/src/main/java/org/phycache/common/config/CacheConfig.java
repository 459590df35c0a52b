package org.phycache.common.config;

import java.util.Collections;
import java.util.List;
import org.phycache.common.settings.Dimension;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/**
 * The keys under {@code cache}.
 *
 * @param sizes in bits, by cell
 */
public record CacheConfig(List<Long> sizes, long readBitsPerSlot) {
  /** More than any library that a run can touch, and far from overflow. */
  private static final double MAX_BITS = 4e18;

  static CacheConfig read(Settings settings, Timing time, int cells, long unitBits) {
    return new CacheConfig(
        settings.get("cache.size").perCell(cells, size -> bits(size, unitBits)),
        time.bitsPerSlot(settings.get("cache.read-rate")));
  }

  public long bits(int cell) {
    return sizes.get(cell);
  }

  public long largestBits() {
    return Collections.max(sizes);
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
