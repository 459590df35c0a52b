package org.phycache.server.radio;

/** Decides how the base stations transmit in one mode. An instance serves one thread. */
public interface Precoder {
  /** Fills {@code bitsPerHz} with each user's rate on this channel. It is never NaN. */
  void rates(Channel channel, double[] bitsPerHz);
}
