package org.phycache.server.channel;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.common.random.RandomStream;

/**
 * Rayleigh fading, independent from slot to slot. It is a function of the seed, the user, the
 * station and the slot, so only what is needed is drawn, and no scheme changes it. An instance
 * serves one thread.
 */
public final class Fading {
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

  public Fading(long seed) {
    key = RandomStream.FADING.open(seed, -1).nextLong();
  }

  /**
   * Writes the real and imaginary parts of {@code rows} x {@code columns} entries, each part with
   * this deviation, from {@code first} on in a matrix's data.
   */
  public void draw(
      int slot,
      int user,
      int cell,
      double deviation,
      ZMatrixRMaj gains,
      int first,
      int rows,
      int columns) {
    counter.state = RandomStream.mix(key + ((long) slot << 34 | (long) user << 14 | cell));
    for (int row = 0; row < rows; row++) {
      int start = first + row * gains.getRowStride();
      for (int part = start; part < start + 2 * columns; part++) {
        gains.data[part] = deviation * gaussian.sample();
      }
    }
  }
}
