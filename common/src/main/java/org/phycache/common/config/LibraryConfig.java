package org.phycache.common.config;

import it.unimi.dsi.fastutil.longs.LongList;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.Sizes;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Choices.SizeModel;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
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

  private static final long MAX_PAYLOAD_BITS = 8 * 16_000_000;

  public static LibraryConfig read(KeyValues values) {

    long objectBits = values.get(Keys.LIBRARY_OBJECT_SIZE);
    long chunkBits = values.get(Keys.LIBRARY_CHUNK_SIZE);
    SizeModel sizes = values.get(Keys.LIBRARY_SIZES);
    if (sizes == SizeModel.TRACE && !values.hasTrace()) {
      throw values
          .setting(Keys.LIBRARY_SIZES)
          .badValue("needs a trace", "Add --trace FILE, or choose lognormal or pareto.");
    }
    if ((sizes == SizeModel.EQUAL && objectBits % chunkBits != 0)
        || objectBits / chunkBits > Catalog.MAX_CHUNKS_PER_OBJECT) {
      throw new BadInput(
          values.settings().blame(Keys.LIBRARY_CHUNK_SIZE, Keys.LIBRARY_OBJECT_SIZE).place(),
          "an object of %s is not a whole number of chunks of %s (from 1 to %s)"
              .formatted(
                  values.setting(Keys.LIBRARY_OBJECT_SIZE).text(),
                  values.setting(Keys.LIBRARY_CHUNK_SIZE).text(),
                  Catalog.MAX_CHUNKS_PER_OBJECT),
          "Make library.object-size a multiple of library.chunk-size.");
    }
    boolean payloads = values.get(Keys.LIBRARY_PAYLOADS);
    if (payloads && chunkBits > MAX_PAYLOAD_BITS) {
      throw values
          .setting(Keys.LIBRARY_CHUNK_SIZE)
          .badValue("is too large for library.payloads", "Give at most 16 MB.");
    }
    return new LibraryConfig(
        values.get(Keys.LIBRARY_OBJECTS),
        objectBits,
        chunkBits,
        payloads,
        sizes,
        values.get(Keys.LIBRARY_LOGNORMAL_SIGMA),
        values.get(Keys.LIBRARY_PARETO_SHAPE));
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
          case LOGNORMAL -> new Sizes.Drawn(seed, objects, most, this::lognormal);
          case PARETO -> new Sizes.Drawn(seed, objects, most, this::pareto);
        });
  }

  private double lognormal(UniformRandomProvider random) {
    return objectBits * StrictMath.exp(sigma * RandomStream.gaussian(random) - sigma * sigma / 2);
  }

  private double pareto(UniformRandomProvider random) {
    return objectBits * (1 - 1 / shape) / StrictMath.pow(1 - random.nextDouble(), 1 / shape);
  }
}
