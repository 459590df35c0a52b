package org.phycache.common.config;

import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigDecimal;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.Sizes;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Dimension;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;

/**
 * The keys under {@code library}.
 *
 * @param objects the size of the synthetic library; a trace brings its own objects
 */
public record LibraryConfig(
    int objects,
    long objectBits,
    long chunkBits,
    boolean payloads,
    SizeModel sizes,
    double sigma,
    double shape) {
  /** Where objects' sizes come from. */
  public enum SizeModel {
    EQUAL,
    TRACE,
    LOGNORMAL,
    PARETO
  }

  private static final long MAX_PAYLOAD_BITS = 8 * 16_000_000;
  private static final int MAX_OBJECTS = 10_000_000;

  public static LibraryConfig read(Settings settings) {
    long objectBits = bits(settings.get("library.object-size"));
    long chunkBits = bits(settings.get("library.chunk-size"));
    SizeModel sizes = settings.get("library.sizes").choice(SizeModel.class);
    if (sizes == SizeModel.TRACE && settings.find(Settings.TRACE_FILE).isEmpty()) {
      throw settings
          .get("library.sizes")
          .badValue("needs a trace", "Add --trace FILE, or choose lognormal or pareto.");
    }
    if ((sizes == SizeModel.EQUAL && objectBits % chunkBits != 0)
        || objectBits / chunkBits > Catalog.MAX_CHUNKS_PER_OBJECT) {
      throw new BadInput(
          settings.blame("library.chunk-size", "library.object-size").place(),
          "an object of %s is not a whole number of chunks of %s (from 1 to %s)"
              .formatted(
                  settings.get("library.object-size").text(),
                  settings.get("library.chunk-size").text(),
                  Catalog.MAX_CHUNKS_PER_OBJECT),
          "Make library.object-size a multiple of library.chunk-size.");
    }
    boolean payloads = settings.get("library.payloads").flag();
    if (payloads && chunkBits > MAX_PAYLOAD_BITS) {
      throw settings
          .get("library.chunk-size")
          .badValue("is too large for library.payloads", "Give at most 16 MB.");
    }
    return new LibraryConfig(
        settings.get("library.objects").integer(1, MAX_OBJECTS),
        objectBits,
        chunkBits,
        payloads,
        sizes,
        settings.get("library.lognormal.sigma").number(0, 4),
        settings.get("library.pareto.shape").number(1.01, 100));
  }

  /** {@code traceBits} counts only with {@code sizes = trace}. */
  public Catalog catalog(long seed, LongList traceBits) {
    long most = Catalog.MAX_CHUNKS_PER_OBJECT * chunkBits;
    return new Catalog(
        objectBits,
        chunkBits,
        payloads,
        switch (sizes) {
          case EQUAL -> new Sizes.Equal(objectBits);
          case TRACE -> new Sizes.Listed(traceBits);
          case LOGNORMAL ->
              new Sizes.Drawn(
                  seed,
                  objects,
                  most,
                  random ->
                      objectBits
                          * StrictMath.exp(
                              sigma * RandomStream.gaussian(random) - sigma * sigma / 2));
          case PARETO ->
              new Sizes.Drawn(
                  seed,
                  objects,
                  most,
                  random ->
                      objectBits
                          * (1 - 1 / shape)
                          / StrictMath.pow(1 - random.nextDouble(), 1 / shape));
        });
  }

  private static long bits(Setting size) {
    BigDecimal bits = size.quantity(Dimension.SIZE, "1 B", "100 GB");
    if (bits.stripTrailingZeros().scale() > 0) {
      throw size.badValue("is not a whole number of bits", "Round it to bytes.");
    }
    return bits.longValue();
  }
}
