package org.phycache.server.channel;

import org.ejml.data.ZMatrixRMaj;
import org.phycache.common.random.Gaussians;
import org.phycache.common.random.RandomStream;

/** Rayleigh fading, independent from slot to slot. */
final class IndependentFading implements Fading {
  private final long key;
  private final Gaussians gaussians = new Gaussians();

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
    long state =
        RandomStream.mix(
            key
                + (high == 0 ? 0 : RandomStream.mix(high))
                + ((long) slot << 34 | (long) (user & 0xfffff) << 14 | (cell & 0x3fff)));
    for (int row = 0; row < rows; row++) {
      int start = first + row * gains.getRowStride();
      state = gaussians.fill(state, deviation, gains.data, start, start + 2 * columns);
    }
  }
}
