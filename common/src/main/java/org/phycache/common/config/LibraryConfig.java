package org.phycache.common.config;

import java.math.BigDecimal;
import org.phycache.common.network.Catalog;
import org.phycache.common.settings.Dimension;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;

/**
 * The keys under {@code library}.
 *
 * @param objects the size of the synthetic library; a trace brings its own objects
 */
public record LibraryConfig(int objects, long objectBits, long chunkBits, boolean payloads) {
  private static final long MAX_PAYLOAD_BITS = 8 * 16_000_000;
  private static final int MAX_OBJECTS = 10_000_000;
  private static final int MAX_CHUNKS_PER_OBJECT = 100_000;

  static LibraryConfig read(Settings settings) {
    long objectBits = bits(settings.get("library.object-size"));
    long chunkBits = bits(settings.get("library.chunk-size"));
    if (objectBits % chunkBits != 0 || objectBits / chunkBits > MAX_CHUNKS_PER_OBJECT) {
      throw new BadInput(
          settings.blame("library.chunk-size", "library.object-size").place(),
          "an object of %s is not a whole number of chunks of %s (from 1 to %s)"
              .formatted(
                  settings.get("library.object-size").text(),
                  settings.get("library.chunk-size").text(),
                  MAX_CHUNKS_PER_OBJECT),
          "Make library.object-size a multiple of library.chunk-size.");
    }
    boolean payloads = settings.get("library.payloads").flag();
    if (payloads && chunkBits > MAX_PAYLOAD_BITS) {
      throw settings
          .get("library.chunk-size")
          .badValue("is too large for library.payloads", "Give at most 16 MB.");
    }
    return new LibraryConfig(
        settings.get("library.objects").integer(1, MAX_OBJECTS), objectBits, chunkBits, payloads);
  }

  public Catalog catalog() {
    return new Catalog(objectBits, chunkBits, payloads);
  }

  private static long bits(Setting size) {
    BigDecimal bits = size.quantity(Dimension.SIZE, "1 B", "100 GB");
    if (bits.stripTrailingZeros().scale() > 0) {
      throw size.badValue("is not a whole number of bits", "Round it to bytes.");
    }
    return bits.longValue();
  }
}
