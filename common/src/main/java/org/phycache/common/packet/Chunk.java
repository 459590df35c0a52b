package org.phycache.common.packet;

import org.phycache.common.config.NetworkConfig;

/**
 * One chunk that one user asked for.
 *
 * @param serial counts the user's requested chunks from 0, so no two are alike
 * @param index the chunk's position in its object
 */
public record Chunk(int user, long serial, int object, int index) {
  /** One number that tells it from every other chunk of the run. */
  public long id() {
    return serial * NetworkConfig.MAX_CELLS + user;
  }
}
