package org.phycache.server.channel;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.common.random.RandomStream;

/** Rayleigh fading, independent from slot to slot. */
final class IndependentFading implements Fading {
  /** SplitMix64, which can start anywhere at no cost. */
  private static final class Counter implements UniformRandomProvider {
    private long state;

    @Override
    public long nextLong() {
      state += 0x9e3779b97f4a7c15L;
      return RandomStream.mix(state);
    }
  }

  private final long key;
  private final Counter counter = new Counter();
  private final ZigguratSampler.NormalizedGaussian gaussian =
      ZigguratSampler.NormalizedGaussian.of(counter);

  IndependentFading(long seed, RandomStream purpose) {
    key = purpose.open(seed, -1).nextLong();
  }

  @Override
  public void draw(
      double slot,
      int user,
      int cell,
      double deviation,
      ZMatrixRMaj gains,
      int first,
      int rows,
      int columns) {
    // The low bits of user and cell have places of their own. The high ones, if any, are mixed in.
    long high = (long) (user >>> 20) << Integer.SIZE | cell >>> 14;
    counter.state =
        RandomStream.mix(
            key
                + (high == 0 ? 0 : RandomStream.mix(high))
                + ((long) slot << 34 | (long) (user & 0xfffff) << 14 | (cell & 0x3fff)));
    for (int row = 0; row < rows; row++) {
      int start = first + row * gains.getRowStride();
      for (int part = start; part < start + 2 * columns; part++) {
        gains.data[part] = deviation * gaussian.sample();
      }
    }
  }
}
