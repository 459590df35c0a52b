package org.phycache.server.channel;

import org.ejml.data.ZMatrixRMaj;

/**
 * Fast fading. It is a function of the seed, the user, the station and the time, so only what is
 * needed is drawn, anywhere, and no scheme changes it. An instance serves one thread.
 */
public interface Fading {
  /**
   * Writes the real and imaginary parts of {@code rows} x {@code columns} entries, each part with
   * this deviation, from {@code first} on in a matrix's data.
   */
  void draw(
      double slot,
      int user,
      int cell,
      double deviation,
      ZMatrixRMaj gains,
      int first,
      int rows,
      int columns);
}
