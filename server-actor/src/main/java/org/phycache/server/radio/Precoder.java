package org.phycache.server.radio;

import org.ejml.data.ZMatrixRMaj;

/** Decides how the base stations transmit in one mode. An instance serves one thread. */
public interface Precoder {
  /** Fills {@code bitsPerHz} with each user's rate on this channel. It is never NaN. */
  void rates(Channel channel, double[] weights, double[] bitsPerHz);

  /** The precoding matrix V that gives those rates. Each user has a stream per antenna. */
  ZMatrixRMaj beams(Channel channel, double[] weights);

  /** If not, its rates are computed ahead of time by the channel workers. */
  boolean usesWeights();
}
