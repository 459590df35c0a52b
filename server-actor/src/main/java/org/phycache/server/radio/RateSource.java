package org.phycache.server.radio;

import org.phycache.common.protocol.ServerMessage;

/** Where a channel worker gets the radio's rates. An instance serves one thread. */
@FunctionalInterface
public interface RateSource {
  ServerMessage.Rates rates(int from, int until);

  /** Gives the stations so many times their power at the start. Scripted rates do not follow it. */
  default void setPower(double factor) {}
}
