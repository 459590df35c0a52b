package org.phycache.common.network;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.random.RandomStream;
import org.phycache.common.video.Movie;

/** Where a {@link Catalog} gets its objects' sizes. */
public sealed interface Sizes {
  long bits(int object);

  /** All objects have one size. */
  record Equal(long each) implements Sizes {
    @Override
    public long bits(int object) {
      return each;
    }
  }

  /** A trace's sizes, by object. */
  record Listed(LongList all) implements Sizes {
    @Override
    public long bits(int object) {
      return all.getLong(object);
    }
  }

  /** Each segment of each title at each bitrate is an object. Nothing is kept for any of them. */
  record Titles(Movie movie, int count) implements Sizes {
    public int object(int title, int segment, int rung) {
      return (title * movie.segments() + segment) * movie.rungs() + rung;
    }

    public int titleOf(int object) {
      return object / movie.rungs() / movie.segments();
    }

    public int segmentOf(int object) {
      return object / movie.rungs() % movie.segments();
    }

    public int rungOf(int object) {
      return object % movie.rungs();
    }

    public int objects() {
      return object(count, 0, 0);
    }

    public double allBits() {
      return (double) count * (double) movie.allBits().getSum();
    }

    @Override
    public long bits(int object) {
      return movie.bits(segmentOf(object), rungOf(object));
    }
  }

  /** Each object's size is a function of the seed and its id, in whole bytes. */
  final class Drawn implements Sizes {
    private final long seed;
    private final ToDoubleFunction<UniformRandomProvider> bitsOf;
    private final long mostBits;

    /** Of the first objects, which are drawn once. */
    private final long[] known;

    public Drawn(
        long seed, int objects, long mostBits, ToDoubleFunction<UniformRandomProvider> bitsOf) {
      this.seed = seed;
      this.bitsOf = bitsOf;
      this.mostBits = mostBits;
      known = IntStream.range(0, Math.min(objects, 1 << 20)).mapToLong(this::draw).toArray();
    }

    @Override
    public long bits(int object) {
      return object < known.length ? known[object] : draw(object);
    }

    private long draw(int object) {
      double bytes =
          Math.max(
              1, Math.rint(bitsOf.applyAsDouble(RandomStream.SIZE.open(seed, object)) / Byte.SIZE));
      return (long) Math.min((double) mostBits, bytes * Byte.SIZE);
    }
  }
}
