package org.phycache.common.config;

/**
 * The keys under {@code cache}.
 *
 * @param size in objects
 */
public record CacheConfig(int size, long readBitsPerSlot) {
  static CacheConfig read(Settings settings, Timing time) {
    return new CacheConfig(
        settings.get("cache.size").integer(0, Integer.MAX_VALUE),
        time.bitsPerSlot(settings.get("cache.read-rate")));
  }
}
