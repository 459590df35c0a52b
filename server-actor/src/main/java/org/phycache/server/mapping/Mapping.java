package org.phycache.server.mapping;

import java.util.List;
import org.phycache.common.config.NetworkConfig;
import org.phycache.common.packet.Chunk;
import org.phycache.server.vip.Forwarding;

/** Gives each IP a mode, from what the virtual plane does. */
public interface Mapping extends Forwarding.Listener {
  /** A new IP has reached the server, at the end of {@code slot}. */
  void arrived(Chunk chunk, int slot);

  /** Called in each slot after Algorithm 2, with R_d of each base station. */
  default void serve(int slot, long[] backhaulBits) {}

  /** How many IPs wait for a mode. */
  long waiting();

  /** The chunks of those IPs, by rising id. */
  List<Chunk> waitingChunks();

  /** One number for a user and an object. */
  static long key(int user, int object) {
    return (long) object * NetworkConfig.MAX_CELLS + user;
  }
}
