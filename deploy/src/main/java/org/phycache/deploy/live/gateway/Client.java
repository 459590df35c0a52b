package org.phycache.deploy.live.gateway;

import java.nio.ByteBuffer;

/** The real end of a download. It is called on the run's thread, so it must never block. */
public interface Client {
  /** Whether the user's base station held the file when the request entered. */
  record CacheStatus(int cell, boolean hit) {}

  /** Comes once, just before the first bytes, or instead of them if the range is empty. */
  void onStart(CacheStatus status);

  /** The next bytes, in order. Nobody may change them. */
  void onBytes(ByteBuffer bytes);

  void onEnd();

  /** Comes instead of {@link #onEnd}, at any time. */
  void onFailure(Refusal refusal);

  /** How much it has been given and not yet got rid of. */
  long waitingBytes();

  boolean isGone();
}
